package main

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/battery/battery/generators"
	"github.com/battery/battery/generators/variates"
	"github.com/battery/battery/report"
	"github.com/battery/battery/tests"
)

// releasedPath lists every name that a script may rely on, one a line.
const releasedPath = "testdata/released.txt"

var release = flag.Bool("release", false, "add today's names to "+releasedPath)

func TestEveryReleasedNameStillExists(t *testing.T) {
	stored, err := os.ReadFile(releasedPath)
	if err != nil {
		t.Fatal(err)
	}
	today := slices.Concat(commandAndFlagNames(), exitCodeNames(), registeredNames(), jsonNames())
	for line := range strings.Lines(string(stored)) {
		if name := strings.TrimSpace(line); !slices.Contains(today, name) {
			t.Errorf("this was released, and is gone: %s", name)
		}
	}

	if *release && !t.Failed() {
		slices.Sort(today)
		text := strings.Join(today, "\n") + "\n"
		if err := os.WriteFile(releasedPath, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func commandAndFlagNames() []string {
	var names []string
	for _, command := range newApp(nil).Commands {
		names = append(names, "command "+command.Name)
		for _, option := range command.Flags {
			for _, spelling := range option.Names() {
				names = append(names, fmt.Sprintf("flag %s --%s", command.Name, spelling))
			}
		}
	}
	return names
}

func exitCodeNames() []string {
	return []string{
		fmt.Sprintf("exit failed %d", int(exitFailed)),
		fmt.Sprintf("exit usage %d", int(exitUsage)),
		fmt.Sprintf("exit inconclusive %d", int(exitInconclusive)),
		fmt.Sprintf("exit interrupted %d", int(exitInterrupted)),
	}
}

func registeredNames() []string {
	var names []string
	for _, name := range testNames() {
		names = append(names, "test "+name)
	}
	for _, name := range generatorNames() {
		names = append(names, "generator "+name)
	}
	for _, name := range distributionNames() {
		names = append(names, "distribution "+name)
	}
	return names
}

// jsonNames lists the fields of all that a command prints as JSON.
func jsonNames() []string {
	return slices.Concat(
		jsonFields("json results", reflect.TypeFor[report.Document]()),
		jsonFields("json list-generators", reflect.TypeFor[generators.Entry]()),
		jsonFields("json list-tests", reflect.TypeFor[tests.Test]()),
		jsonFields("json list-distributions", reflect.TypeFor[variates.Family]()),
		jsonFields("json explain-test", reflect.TypeFor[explainedTest]()),
		jsonFields("json spectral", reflect.TypeFor[generators.Spectrum]()),
		jsonFields("json period", reflect.TypeFor[generators.Cycle]()),
	)
}

// jsonFields returns the path and the kind of each value below path.
func jsonFields(path string, t reflect.Type) []string {
	switch t.Kind() {
	case reflect.Pointer:
		return jsonFields(path, t.Elem())
	case reflect.Slice, reflect.Array:
		return jsonFields(path+"[]", t.Elem())
	case reflect.Map:
		return jsonFields(path+"{}", t.Elem())
	case reflect.Struct:
		var names []string
		for field := range t.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			switch {
			case field.Type == reflect.PointerTo(t):
				// A finding within a finding has the same fields, without end.
				names = append(names, path+"."+name+" "+t.Kind().String())
			case field.Anonymous && name == "":
				names = append(names, jsonFields(path, field.Type)...)
			case field.IsExported() && name != "-":
				names = append(names, jsonFields(path+"."+name, field.Type)...)
			}
		}
		return names
	default:
		return []string{path + " " + t.Kind().String()}
	}
}
