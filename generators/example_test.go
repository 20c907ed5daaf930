package generators_test

import (
	"fmt"
	"log"

	"github.com/battery/battery/generators"
)

func ExampleNew() {
	g, err := generators.New("lcg:a=7,c=7,m=10", 7)
	if err != nil {
		log.Fatal(err)
	}
	words := make([]uint64, 5)
	if _, err := g.Fill(words); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Range(), words)
	// Output: 0 to 9 [6 9 0 7 6]
}
