package tests

import (
	"fmt"
	"math"
	"strconv"

	"github.com/battery/battery/internal/numeric/cells"
)

// Statistics:
//   - The source's own values are counted by their remainder modulo 2, 3, 5, 7
//     and 8, in each of up to eight slices of the range. For each modulus, the
//     slices' chi-squares G are added up. Scaling a word to a large range favours
//     every second or third value, in a pattern that drifts along the range and
//     that no test of leading digits sees.
//   - Words modulo 3 are letters, whose overlapping tuples are counted as in
//     overlaps.go. A remainder mod 3 adds up all the bits, with alternating
//     signs, and survives rotations and most additions.
//
// Law: all values of a slice are equally likely, so a remainder's chance is the
// exact share of them that leave it. Given the slices' totals, their counts are
// independent multinomials, and the sum is chi-square with m-1 degrees of freedom
// for each slice, at the modulus m. The letters have chance 1/3 each.
//
// Holds: the first at any length, since the slices are joined while values are
// few, and one that still expects too little is left out. The letters are even
// to 2^-32, which stays invisible up to 2^50 words.
//
// Origin: the tuples are the mod3 test of Jones's gjrand.
func residues() Test {
	return Test{
		Name:     "residues",
		Class:    Statistical,
		Summary:  "remainders are even all along the range, and independent",
		Measures: "Counts the remainders of the values modulo small numbers in each part of the range, and tuples of consecutive remainders modulo 3.",
		Meaning:  "Remainders of the values, alone or in tuples, are counted too unevenly or too evenly. That affects code that takes a remainder or tests for parity.",
	}
}

const (
	// The remainder modulo commonModulus gives that of every modulus tested.
	commonModulus = 3 * 5 * 7 * 8
	// A value's leading sliceBits say which slice it is in.
	sliceBits   = 3
	rangeSlices = 1 << sliceBits
	// A smaller range than leastSlicedValues is left to chi-square, where every
	// value has a cell of its own.
	leastSlicedValues = 64
	// The slices are judged apart once each would expect this many of each
	// remainder. It is four times what a cell needs.
	leastSlicedCount = 4 * cells.MinExpected
	// residuesHead words come without a gap. A finding gives their figures if they
	// show its remainder to be clearExcess standard deviations too common.
	residuesHead = 1 * miWords
	clearExcess  = 3
)

// slicedResidues counts remainders in each slice of the source's own range.
func slicedResidues(shape Shape) Accumulator {
	if shape.values() < leastSlicedValues {
		return nil
	}
	return &residueCounts{shape: shape, shift: uint(shape.Bits - sliceBits)}
}

// All values in a residueCounts are the source's minus shape.Min.
type residueCounts struct {
	shape  Shape
	shift  uint // a slice holds 2^shift values
	counts [rangeSlices][commonModulus]uint64
	seen   int64 // words
	// head has the counts of the first residuesHead words, once there are more.
	head *residueCounts
}

// Needs is enough for the moduli 2 and 3, with the slices joined.
func (*residueCounts) Needs() int64 { return 64 }

func (r *residueCounts) Feed(block Block) {
	within, beyond := splitAt(block.Words, r.seen, residuesHead)
	r.add(within)
	if len(beyond) > 0 && r.head == nil {
		r.head = new(*r)
	}
	r.add(beyond)
}

func (r *residueCounts) add(words []uint64) {
	r.seen += int64(len(words))
	for _, word := range words {
		// The masks change nothing, but spare the checks of the shift and the index.
		slice := (word >> (r.shift & 63)) & (rangeSlices - 1)
		r.counts[slice][word%commonModulus]++
	}
}

func (r *residueCounts) Statistics() []Statistic {
	var statistics []Statistic
	for _, modulus := range []uint64{2, 3, 5, 7, 8} {
		joined := uint64(1)
		if float64(r.seen) < rangeSlices*leastSlicedCount*float64(modulus) {
			joined = rangeSlices
		}
		name := fmt.Sprint("mod ", modulus)
		statistics = append(statistics, named(name, r.judge(modulus, joined))...)
	}
	return statistics
}

// judge compares the remainders of one modulus with their law, in parts of the
// range that each join that many slices.
func (r *residueCounts) judge(modulus, joined uint64) []Statistic {
	var sum cells.Sum
	var worst Finding
	lastSlice := (r.shape.Max - r.shape.Min) >> r.shift
	for slice := uint64(0); slice <= lastSlice; slice += joined {
		part := r.part(slice, joined, modulus)
		if !part.expectsEnough() {
			continue
		}
		for residue := range modulus {
			sum.Add(float64(part.counts[residue]), part.expected(residue))
			if worst.Kind == "" || part.rank(residue) < worst.Rank {
				worst = r.finding(part, residue)
			}
		}
		sum.Close(part.seen)
	}

	statistics := fromFit(sum.Fit())
	// In a range of whole bits, a remainder modulo 2 or 8 is the lowest bits, and
	// the tests of bits describe a flaw there better.
	isLowBits := modulus%2 == 0 && r.shape.wholeBits()
	if len(statistics) > 0 && !statistics[0].TooEven && !isLowBits {
		statistics[0].Findings = []Finding{worst}
	}
	return statistics
}

// part joins that many slices from start on, and counts their remainders.
func (r *residueCounts) part(start, joined, modulus uint64) residuePart {
	counts := make([]uint64, modulus)
	for slice := start; slice < start+joined; slice++ {
		for residue, count := range &r.counts[slice] {
			counts[uint64(residue)%modulus] += count
		}
	}
	end := (start + joined) << r.shift // at 2^64 this wraps to 0, and end-1 is still right
	return residuePart{
		start:   start,
		joined:  joined,
		low:     start << r.shift,
		high:    min(r.shape.Max-r.shape.Min, end-1),
		modulus: modulus,
		counts:  counts,
		seen:    cells.Total(counts),
	}
}

// A residuePart counts the values from low to high by their remainder.
type residuePart struct {
	start, joined uint64 // its first slice, and the number of its slices
	low, high     uint64
	modulus       uint64
	counts        []uint64
	seen          float64 // the sum of counts
}

// share returns the share of the part's values that leave this remainder. From
// low on, the values go through all remainders in rounds, and then a last round
// may stop short.
func (p residuePart) share(residue uint64) float64 {
	span := p.high - p.low
	earlierRounds := span / p.modulus
	placeInRound := (residue + p.modulus - p.low%p.modulus) % p.modulus
	inLastRound := placeInRound <= span%p.modulus
	return (float64(earlierRounds) + float64(oneIf(inLastRound))) / (float64(span) + 1)
}

func (p residuePart) expected(residue uint64) float64 { return p.seen * p.share(residue) }

// expectsEnough reports whether the part has more than one round of values, and
// expects enough of every remainder for a chi-square.
func (p residuePart) expectsEnough() bool {
	rarest := (p.high%p.modulus + 1) % p.modulus // the first that the last round misses
	return p.high-p.low >= p.modulus && p.expected(rarest) >= cells.MinExpected
}

// rank orders the findings: first by modulus, since the smallest explains a flaw
// best, and then by how much too common the remainder is.
func (p residuePart) rank(residue uint64) float64 {
	// The excess is scaled and capped to stay below the step between two moduli.
	const scale, mostCredit = 1e6, 0.9
	return float64(p.modulus) - min(mostCredit, p.excess(residue)/scale)
}

// excess returns by how many standard deviations the remainder is too common.
func (p residuePart) excess(residue uint64) float64 {
	expected := p.expected(residue)
	return (float64(p.counts[residue]) - expected) / math.Sqrt(expected)
}

// finding says that a remainder is too common in a part, in terms of the source's own values.
func (r *residueCounts) finding(p residuePart, residue uint64) Finding {
	ownResidue := (residue + r.shape.Min%p.modulus) % p.modulus
	finding := Finding{
		Kind:    KindResidues,
		Matters: "Anyone who takes a remainder of the values.",
		Low:     r.shape.decimal(p.low),
		High:    r.shape.decimal(p.high),
		C:       strconv.FormatUint(ownResidue, 10),
		M:       strconv.FormatUint(p.modulus, 10),
		Rank:    p.rank(residue),
	}
	values := fmt.Sprintf("of the values from %s to %s", finding.Low, finding.High)
	leave := fmt.Sprintf("leave remainder %d when divided by %d", ownResidue, p.modulus)

	if r.head != nil {
		p = r.head.part(p.start, p.joined, p.modulus)
		if p.seen == 0 || p.excess(residue) < clearExcess {
			finding.Text = fmt.Sprintf("%s, too many %s", values, leave)
			return finding
		}
	}
	share := float64(p.counts[residue]) / p.seen
	finding.Text = fmt.Sprintf("%s, %.2f%% %s, where %.2f%% should", values, 100*share, leave, 100*p.share(residue))
	finding.From = 1
	finding.To = min(r.seen, residuesHead)
	finding.Share = &share
	finding.Count = new(int64(p.counts[residue]))
	finding.Expected = p.expected(residue)
	return finding
}

// residueTuples counts tuples of length letters. A letter is the remainder
// modulo 3 of a group of one or two words.
type residueTuples struct {
	group  int // the words in a letter
	length int // the letters in a tuple
}

func (r residueTuples) new(Shape) Accumulator {
	toLetters := residuesOfWords
	if r.group == 2 {
		toLetters = residuesOfPairs
	}

	return groupOverlaps([]float64{1.0 / 3, 1.0 / 3, 1.0 / 3}, r.length, r.group, toLetters)
}

func residuesOfWords(letters []uint8, words []uint32) {
	for i, word := range words {
		letters[i] = uint8(word % 3)
	}
}

// residuesOfPairs takes two words as one of 64 bits. Since 2^32 is 1 modulo 3,
// that has the same remainder as their sum.
func residuesOfPairs(letters []uint8, words []uint32) {
	for i := range letters {
		sum := uint64(words[2*i]) + uint64(words[2*i+1])
		letters[i] = uint8(sum % 3)
	}
}
