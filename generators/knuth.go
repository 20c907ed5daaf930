package generators

import "slices"

const (
	knuthLong, knuthShort = 100, 37
	knuthMask             = 1<<30 - 1
	knuthBatch            = 1009
)

// knuth is x[n] = x[n-100] - x[n-37] mod 2^30 as R uses it: after each 1,009
// steps it gives out the 100 words of the state.
type knuth struct {
	fixedRange
	x    [knuthLong + knuthBatch]uint32 // the state, and room to advance it
	left []uint32
}

func (g *knuth) advance(steps int) {
	for n := knuthLong; n < knuthLong+steps; n++ {
		g.x[n] = (g.x[n-knuthLong] - g.x[n-knuthShort]) & knuthMask
	}
	copy(g.x[:knuthLong], g.x[steps:])
}

func (g *knuth) Fill(dst []uint64) (int, error) {
	return fill(dst, func() (word uint64) {
		if len(g.left) == 0 {
			g.advance(knuthBatch)
			g.left = g.x[:knuthLong]
		}
		word, g.left = uint64(g.left[0]), g.left[1:]
		return word
	})
}

// newKnuth seeds as TAOCP vol. 2, 3.6 does. The low bits of the state are the
// coefficients of a power of z modulo z^100 + z^37 + 1, with an exponent made
// of the seed's bits and 69 zeros, so that seeds lie far apart on the cycle.
// The high bits ride along, by rules that differ between 1997 and 2002.
func newKnuth(rSeed uint32, of1997 bool) Generator {
	seed := rSeed % 1073741821
	p := knuthPolynomial{of1997: of1997}
	for i, bits := 0, (seed+2)&(knuthMask-1); i < knuthLong; i++ {
		p.c = append(p.c, bits)
		bits = (bits<<1 | bits>>29<<1) & knuthMask // rotate all but the lowest bit
	}
	p.c[1]++
	for ; seed > 0; seed >>= 1 {
		if p.square(); seed&1 == 1 {
			p.timesZ()
		}
	}
	for range 69 {
		p.square()
	}

	g := &knuth{fixedRange: fixedRange(Bits(30))}
	copy(g.x[:], slices.Concat(p.c[knuthShort:], p.c[:knuthShort]))
	for i := 0; i < 10 && !of1997; i++ {
		g.advance(2*knuthLong - 1)
	}
	return rScaled{g, 9.31322574615479e-10}
}

type knuthPolynomial struct {
	c      []uint32
	of1997 bool
}

// take subtracts a leading coefficient from c[at]; in 1997, only an odd one.
func (p *knuthPolynomial) take(at int, leading uint32) {
	if !p.of1997 || leading&1 == 1 {
		p.c[at] = (p.c[at] - leading) & knuthMask
	}
}

func (p *knuthPolynomial) square() {
	const top = 2 * (knuthLong - 1)
	spread := make([]uint32, top+1)
	for i, c := range p.c {
		spread[2*i] = c
	}
	if p.of1997 {
		// Odd places are not cleared: they get the high bits of the even ones,
		// mirrored, as far as those reach. Further up they are 0.
		for at := 1; top+1-at > knuthLong-knuthShort; at += 2 {
			spread[at] = spread[top+1-at] &^ 1
		}
	}
	p.c = spread
	for degree := top; degree >= knuthLong; degree-- {
		p.take(degree-knuthLong+knuthShort, p.c[degree])
		p.take(degree-knuthLong, p.c[degree])
	}
	p.c = p.c[:knuthLong]
}

func (p *knuthPolynomial) timesZ() {
	p.c = slices.Concat(p.c[knuthLong-1:], p.c[:knuthLong-1])
	p.take(knuthShort, p.c[0])
}
