package tests

import (
	"math"

	"github.com/battery/battery/internal/numeric/prob"
)

// Statistic: 12,000 square cars of side 1 try a random spot each in a lot of
// side 100, and park unless they touch a parked one. The number parked is
// summed over lots and standardised.
//
// Law: nearly normal, with a mean and variance that have no known formula. They
// come from the simulation in simulated.go. The mean is itself uncertain, so the
// square of three of its standard errors is added to the variance.
//
// Holds: from one lot to 1/256 as many as were simulated, where the test stops.
// The simulated skewness and excess kurtosis of one lot are both below 0.002,
// give or take 0.007; prob.NearNormal is given 0.1 to cover them.
//
// Origin: Marsaglia, Diehard, which has mean 3523 and deviation 21.9.
func parkingLot() Test {
	return Test{
		Name:     "parking-lot",
		Class:    Statistical,
		Summary:  "as many cars fit in a lot as random spots allow",
		Measures: "Tries to park 12,000 cars at random spots in a square lot, and compares the number that fit with a simulated law.",
		Meaning:  "Too many or too few points of the plane keep their distance from earlier ones, which can bias geometric simulations.",
	}
}

const (
	// Diehard's sizes.
	parkingAttempts = 12_000
	lotSide         = 100

	// A coordinate is in units of 2^-24 of a car, so that all of the lot fits 31 bits.
	carShift = 24
	carSide  = 1 << carShift
	// lotStride is the cells in a row, with a border of empty ones around the lot.
	lotStride = lotSide + 2

	// parkingMargin is the standard errors of the simulated mean that are allowed for.
	parkingMargin = 3
	// mostLots keeps that allowance below 4% of the variance.
	mostLots = simulatedLots / 256
	// parkingShape bounds one lot's skewness and the root of its excess kurtosis.
	parkingShape = 0.1
	// From smoothLots on, no single total has a chance above 0.5%, and p passes for uniform.
	smoothLots = 16
)

func parkedCars(Shape) Accumulator {
	return &parking{attempts: gatherer[uint32]{size: 2 * parkingAttempts}}
}

type parking struct {
	attempts gatherer[uint32]
	lots     float64
	parked   float64
	// A cell of side 1 holds one car at most. The lot starts at 1, so the zero
	// spot touches no car, and marks an empty cell.
	cells [lotStride * lotStride]spot
}

// A spot is the place of a car.
type spot struct{ x, y uint32 }

// Needs is one lot.
func (p *parking) Needs() int64 { return int64(p.attempts.size) }

func (p *parking) Feed(block Block) {
	p.attempts.one(block.Uniform, func(words []uint32) {
		if p.lots < mostLots {
			p.parked += float64(p.fill(words))
			p.lots++
		}
	})
}

// fill tries a car for each pair of words in an empty lot, and returns how many
// park. It has no branch on a crash, which could not be predicted.
func (p *parking) fill(words []uint32) (parked uint32) {
	clear(p.cells[:])
	for ; len(words) >= 2; words = words[2:] {
		car := spot{x: lotCoordinate(words[0]), y: lotCoordinate(words[1])}
		cell := int(car.y/carSide*lotStride + car.x/carSide)

		// Only cars in the three by three cells around this one can touch it.
		around := (*[2*lotStride + 3]spot)(p.cells[cell-lotStride-1:])
		crashes := car.touchesAny(around[:3])
		crashes |= car.touchesAny(around[lotStride:][:3])
		crashes |= car.touchesAny(around[2*lotStride:])

		ifFree := crashes - 1 // all ones if the car parks, and else 0
		own := &around[lotStride+1]
		own.x |= car.x & ifFree
		own.y |= car.y & ifFree
		parked += ifFree & 1
	}
	return parked
}

// lotCoordinate scales a word to the lot, which lies from 1 to 101 cars.
func lotCoordinate(word uint32) uint32 {
	scaled := (uint64(word) * lotSide) >> (32 - carShift)
	return uint32(scaled) + carSide
}

// touchesAny returns 1 if a car at s touches one in the three cells of row, and else 0.
func (s spot) touchesAny(row []spot) uint32 {
	// Two coordinates are within reach if their difference plus reach lies from 0
	// to 2 reach. A negative sum wraps around, so one comparison covers both sides.
	const reach = carSide - 1
	x, y := s.x+reach, s.y+reach
	nearest := min(
		max(x-row[0].x, y-row[0].y),
		max(x-row[1].x, y-row[1].y),
		max(x-row[2].x, y-row[2].y),
	)
	return oneIf(nearest <= 2*reach)
}

func (p *parking) Statistics() []Statistic {
	allowance := parkingMargin * parkingMargin * p.lots / simulatedLots
	deviation := math.Sqrt(p.lots * parkedVariance * (1 + allowance))
	z := (p.parked - p.lots*parkedMean) / deviation
	step := 1 / deviation // of z, for one more car
	tails := prob.NearNormal(z, parkingShape/math.Sqrt(p.lots), step)
	return fromTails(z, tails, p.lots >= smoothLots)
}
