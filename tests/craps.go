package tests

import (
	"slices"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistics: games of craps are played with a die from each word. The first
// throw of two dice wins with 7 or 11, and loses with 2, 3 or 12. Any other sum
// becomes the point, and the game goes on until the point wins or a 7 loses.
// Reported are the wins, and the chi-square G of the numbers of throws in a
// game, with 21 or more in one cell.
//
// Law: the first throw wins in 8 of 36 ways and loses in 4. A point that can be
// thrown in w ways is set with chance w/36. Each later throw then ends the game
// with chance (w+6)/36, and w of those w+6 ways win. So a game is won with chance
//
//	8/36 + 2 (3/36 3/9 + 4/36 4/10 + 5/36 5/11) = 244/495,
//
// and the wins are binomial, since games share no words.
//
// Holds: the dice are fair to 2^-32, which stays invisible up to 2^50 words.
//
// Origin: Marsaglia, Diehard.
func craps() Test {
	return Test{
		Name:     "craps",
		Class:    Statistical,
		Summary:  "games of craps are won, and last, as the odds say",
		Measures: "Plays craps with two words a throw, and compares the wins and the lengths of the games with their exact laws.",
		Meaning:  "Dice made from the draws do not give the game's wins or lengths as chance does. Games and discrete simulations can have the wrong odds.",
	}
}

const (
	crapsWinChance = 244.0 / 495
	// mostThrows is the last cell of the lengths, as in Diehard.
	mostThrows = 21
)

// After a throw, the state of a game is its point, or else one of these. Both
// are 0 modulo gameWon, which is the point that the next game starts with.
const (
	gameLost = 0
	gameWon  = 16
	noPoint  = 0
)

func crapsGames(Shape) Accumulator {
	c := &crapsTable{throws: gatherer[uint32]{size: 2}}
	for point := range c.rules {
		for sum := uint8(2); sum <= 12; sum++ {
			c.rules[point][sum] = afterThrow(uint8(point), sum)
		}
	}
	return c
}

// afterThrow returns the state of a game with this point after a throw of sum.
func afterThrow(point, sum uint8) uint8 {
	if point == noPoint {
		switch sum {
		case 7, 11:
			return gameWon
		case 2, 3, 12:
			return gameLost
		default:
			return sum
		}
	}
	switch sum {
	case point:
		return gameWon
	case 7:
		return gameLost
	default:
		return point
	}
}

// The arrays of a crapsTable are rounded up to powers of two, so that a mask can
// stand in for each bounds check.
type crapsTable struct {
	throws gatherer[uint32]
	rules  [16][16]uint8 // afterThrow, by point and sum

	point  uint32 // of the unfinished game
	thrown uint32 // in that game, up to mostThrows-1

	wins    uint64
	lengths [32]uint64 // games by their throws less 1
}

// Needs is about 150 games of 3.4 throws, enough for a few pooled cells.
func (*crapsTable) Needs() int64 { return 1024 }

func (c *crapsTable) Feed(block Block) { c.throws.each(block.Uniform, c.play) }

// play takes whole throws. It has no branch on the dice, which could not be predicted.
func (c *crapsTable) play(words []uint32) {
	point := c.point
	thrown := c.thrown
	wins := c.wins
	for ; len(words) >= 2; words = words[2:] {
		sum := dieOf(words[0]) + dieOf(words[1])
		state := uint32(c.rules[point&15][sum&15])
		point = state % gameWon
		wins += uint64(state / gameWon)

		over := oneIf(point == noPoint)
		c.lengths[thrown&31] += uint64(over)
		thrown += oneIf(thrown < mostThrows-1)
		thrown &= over - 1 // to 0 if the game is over
	}
	c.point = point
	c.thrown = thrown
	c.wins = wins
}

// dieOf scales a word to a face from 1 to 6.
func dieOf(word uint32) uint64 { return (uint64(word)*6)>>32 + 1 }

// crapsLaw returns the chances of games of 1 to mostThrows throws.
func crapsLaw() []float64 {
	const (
		outcomes      = 36
		waysOfSeven   = 6
		waysToEndSoon = 12 // of 2, 3, 7, 11 and 12
	)
	law := make([]float64, mostThrows-1)
	law[0] = float64(waysToEndSoon) / outcomes

	// Two points each have 3, 4 and 5 ways: 4 and 10, 5 and 9, 6 and 8.
	for _, ways := range []float64{3, 4, 5} {
		playing := 2 * ways / outcomes
		ends := (ways + waysOfSeven) / outcomes
		for throw := 1; throw < len(law); throw++ {
			law[throw] += playing * ends
			playing *= 1 - ends
		}
	}
	return withRest(law)
}

func (c *crapsTable) Statistics() []Statistic {
	lengths := c.lengths[:mostThrows]
	games := cells.Total(lengths)
	return slices.Concat(
		named("wins", fromBinomial(float64(c.wins), games, crapsWinChance)),
		named("throws", fromFit(cells.Compare(lengths, crapsLaw()))),
	)
}
