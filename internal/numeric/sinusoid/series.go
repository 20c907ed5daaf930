package sinusoid

import "github.com/battery/battery/internal/numeric/bitrow"

// Numbers is a series of any numbers.
type Numbers []float64

// Near implements Series.
func (x Numbers) Near(frequency float64) Sums {
	s := Sums{frequency: frequency, length: len(x), pieceLength: len(x)/pieces + 1}
	turns := turnsBy(frequency, s.pieceLength)
	for start := 0; start < len(x); start += s.pieceLength {
		var sum complex128
		for i, value := range x[start:min(start+s.pieceLength, len(x))] {
			s.total += value
			sum += complex(value*real(turns[i]), value*imag(turns[i]))
		}
		s.pieces = append(s.pieces, sum*turn(frequency*float64(start)))
	}
	return s
}

// turnsBy returns turn(step i) for each i below count.
func turnsBy(step float64, count int) []complex128 {
	turns := make([]complex128, count)
	for i := range turns {
		turns[i] = turn(step * float64(i))
	}
	return turns
}

// Signs returns the series that has 1 for each one of the row and -1 for each zero.
func Signs(row bitrow.Row) Series {
	// A piece of a packed row is a word at least, which would be too much of a short one.
	const fewestWords = pieces / 8
	if row.Len >= fewestWords*bitrow.WordBits {
		return signs{row: row, total: float64(2*row.Ones() - int64(row.Len))}
	}
	numbers := make(Numbers, row.Len)
	for place := range numbers {
		numbers[place] = 2*float64(row.Bit(place)) - 1
	}
	return numbers
}

type signs struct {
	row   bitrow.Row
	total float64
}

func (x signs) Near(frequency float64) Sums {
	words := x.row.Words[:x.row.Len/bitrow.WordBits]
	pieceWords := len(words)/pieces + 1
	s := Sums{frequency: frequency, length: x.row.Len, total: x.total, pieceLength: pieceWords * bitrow.WordBits}

	table := newByteSums(frequency)
	turns := turnsBy(frequency*bitrow.WordBits, pieceWords)
	for start := 0; start <= len(words); start += pieceWords {
		sum := table.sum(words[start:min(start+pieceWords, len(words))], turns)
		s.pieces = append(s.pieces, sum*turn(frequency*float64(start*bitrow.WordBits)))
	}
	for place := len(words) * bitrow.WordBits; place < x.row.Len; place++ {
		sign := 2*float64(x.row.Bit(place)) - 1
		s.pieces[len(s.pieces)-1] += complex(sign, 0) * turn(frequency*float64(place))
	}
	return s
}

// byteSums has the Fourier sum of the signs of each value of each byte of a word.
type byteSums [8][256]complex128

func newByteSums(frequency float64) *byteSums {
	var table byteSums
	for place, term := range turnsBy(frequency, bitrow.WordBits) {
		sums := &table[place/8]
		bit := 1 << (place % 8)
		for lower := range bit {
			sums[bit+lower] = sums[lower] + term
			sums[lower] -= term
		}
	}
	return &table
}

// sum adds up the sums of the words, each times its turn.
func (t *byteSums) sum(words []uint64, turns []complex128) complex128 {
	var sum complex128
	for i, word := range words {
		low := (t[0][uint8(word)] + t[1][uint8(word>>8)]) + (t[2][uint8(word>>16)] + t[3][uint8(word>>24)])
		high := (t[4][uint8(word>>32)] + t[5][uint8(word>>40)]) + (t[6][uint8(word>>48)] + t[7][uint8(word>>56)])
		sum += (low + high) * turns[i]
	}
	return sum
}
