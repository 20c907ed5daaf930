package kernel

// These are the steps of package periodogram's Fourier transform. Every product
// is rounded to float32 by itself, which keeps the compiler from fusing it with a
// sum, so that the twins agree to the last bit on every processor.

// Lanes is the number of transforms that run side by side.
const Lanes = 16

// A Vector holds one complex number of each lane.
type Vector struct{ Re, Im [Lanes]float32 }

// Set sets the number in one lane.
func (v *Vector) Set(lane int, z complex128) {
	v.Re[lane] = float32(real(z))
	v.Im[lane] = float32(imag(z))
}

// At returns the number in one lane.
func (v *Vector) At(lane int) complex128 { return complex(float64(v.Re[lane]), float64(v.Im[lane])) }

func times(aRe, aIm, bRe, bIm float32) (re, im float32) {
	return float32(aRe*bRe) - float32(aIm*bIm), float32(aRe*bIm) + float32(aIm*bRe)
}

const (
	// Groups is the number of parts in which a column is looked up.
	Groups = 6
	// GroupBits is the width of a part, at which the tables fit the fastest cache.
	GroupBits = 5
	// Columns is the number of columns that are looked up in one call.
	Columns = 64
)

// A Lookup turns columns of bits into vectors.
type Lookup struct {
	// Sums has a vector for each value of each group.
	Sums [Groups][1 << GroupBits]Vector
	// Turns has a factor for each column.
	Turns [Columns]Vector
}

// Apply sets dst[i] to (start + the Sums of the groups of columns[i]) Turns[i] turn.
func (l *Lookup) Apply(dst *[Columns]Vector, columns *[Columns]uint32, start, turn *Vector) {
	if !lookUpFast(l, dst, columns, start, turn) {
		l.applyGo(dst, columns, start, turn)
	}
}

func (l *Lookup) applyGo(dst *[Columns]Vector, columns *[Columns]uint32, start, turn *Vector) {
	for i, column := range columns {
		sum := *start
		for group := range Groups {
			term := &l.Sums[group][column>>(group*GroupBits)%(1<<GroupBits)]
			for lane := range Lanes {
				sum.Re[lane] += term.Re[lane]
				sum.Im[lane] += term.Im[lane]
			}
		}
		for lane := range Lanes {
			re, im := times(sum.Re[lane], sum.Im[lane], l.Turns[i].Re[lane], l.Turns[i].Im[lane])
			dst[i].Re[lane], dst[i].Im[lane] = times(re, im, turn.Re[lane], turn.Im[lane])
		}
	}
}

// SplitInTwo replaces a and b by a + b and a - b.
func SplitInTwo(a, b []Vector) {
	if !splitInTwoFast(a, b[:len(a)]) {
		splitInTwoGo(a, b)
	}
}

func splitInTwoGo(a, b []Vector) {
	for i := range a {
		x, y := &a[i], &b[i]
		for lane := range Lanes {
			x.Re[lane], y.Re[lane] = x.Re[lane]+y.Re[lane], x.Re[lane]-y.Re[lane]
			x.Im[lane], y.Im[lane] = x.Im[lane]+y.Im[lane], x.Im[lane]-y.Im[lane]
		}
	}
}

// A Twiddle holds w, w^2 and w^3 for a root of unity w.
type Twiddle [3]complex64

// SplitInFour cuts data into one block for each twiddle. It replaces the quarters
// a, b, c, d of a block by a + r b + r^2 c + r^3 d, for r = w, -w, -iw and iw.
func SplitInFour(data []Vector, twiddles []Twiddle) {
	quarter := len(data) / len(twiddles) / 4
	if !splitInFourFast(data, twiddles, quarter) {
		splitInFourGo(data, twiddles, quarter)
	}
}

func splitInFourGo(data []Vector, twiddles []Twiddle, quarter int) {
	for index := range twiddles {
		block := data[4*quarter*index:]
		for i := range quarter {
			butterfly(&block[i], &block[quarter+i], &block[2*quarter+i], &block[3*quarter+i], &twiddles[index])
		}
	}
}

func butterfly(a, b, c, d *Vector, w *Twiddle) {
	for lane := range Lanes {
		bRe, bIm := times(b.Re[lane], b.Im[lane], real(w[0]), imag(w[0]))
		cRe, cIm := times(c.Re[lane], c.Im[lane], real(w[1]), imag(w[1]))
		dRe, dIm := times(d.Re[lane], d.Im[lane], real(w[2]), imag(w[2]))

		evenSumRe, evenSumIm := a.Re[lane]+cRe, a.Im[lane]+cIm
		evenGapRe, evenGapIm := a.Re[lane]-cRe, a.Im[lane]-cIm
		oddSumRe, oddSumIm := bRe+dRe, bIm+dIm
		oddGapRe, oddGapIm := bRe-dRe, bIm-dIm

		a.Re[lane], a.Im[lane] = evenSumRe+oddSumRe, evenSumIm+oddSumIm
		b.Re[lane], b.Im[lane] = evenSumRe-oddSumRe, evenSumIm-oddSumIm
		c.Re[lane], c.Im[lane] = evenGapRe+oddGapIm, evenGapIm-oddGapRe
		d.Re[lane], d.Im[lane] = evenGapRe-oddGapIm, evenGapIm+oddGapRe
	}
}

// Power holds sums of squared magnitudes.
type Power struct {
	// At is for the number in each lane.
	At [Lanes]float32
	// Between is for its difference from that in the next lane. The first follows the last.
	Between [Lanes]float32
}

// AddPower adds the power of each vector to its sum.
func AddPower(sums []Power, vectors []Vector) {
	if !addPowerFast(sums[:len(vectors)], vectors) {
		addPowerGo(sums, vectors)
	}
}

func addPowerGo(sums []Power, vectors []Vector) {
	for i := range vectors {
		v := &vectors[i]
		for lane := range Lanes {
			next := (lane + 1) % Lanes
			sums[i].At[lane] += squared(v.Re[lane], v.Im[lane])
			sums[i].Between[lane] += squared(v.Re[lane]-v.Re[next], v.Im[lane]-v.Im[next])
		}
	}
}

func squared(re, im float32) float32 { return float32(re*re) + float32(im*im) }

// Transpose sets bit s of columns[t] to bit t of rows[s]. It spoils rows.
func Transpose(columns *[Columns]uint32, rows *[32]uint64) {
	if !transposeFast(columns, rows) {
		transposeGo(columns, rows)
	}
}

// transposeGo takes the low and the high halves as two squares. In both it swaps
// the two off-diagonal quarters, and then does so within each quarter.
func transposeGo(columns *[Columns]uint32, rows *[32]uint64) {
	mask := uint64(0x0000FFFF0000FFFF)
	for step := 16; step > 0; step /= 2 {
		for upper := range rows {
			if upper&step == 0 {
				swapped := (rows[upper]>>step ^ rows[upper+step]) & mask
				rows[upper] ^= swapped << step
				rows[upper+step] ^= swapped
			}
		}
		mask ^= mask << (step / 2)
	}
	for t, both := range rows {
		columns[t] = uint32(both)
		columns[t+32] = uint32(both >> 32)
	}
}
