package variates

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func totalOf(weights []float64) (float64, error) {
	total := floats.Sum(weights)
	if !(total > 0) || math.IsInf(total, 1) || slices.Min(weights) < 0 {
		return 0, errors.New("weights must be finite, none negative and not all 0")
	}
	return total, nil
}

// Mixture is composition: one uniform picks a part by its weight, and that part
// makes the value. The weights need not add up to 1.
func Mixture(weights []float64, parts []Sampler) (Sampler, error) {
	if _, err := totalOf(weights); err != nil {
		return nil, err
	}
	if len(weights) != len(parts) {
		return nil, errors.New("a mixture needs one weight for each part")
	}
	sums := floats.CumSum(make([]float64, len(weights)), weights)
	return func(s *Source) float64 {
		part, _ := slices.BinarySearch(sums, s.Float64()*sums[len(sums)-1])
		return parts[part](s)
	}, nil
}

// Alias draws an index from 0 by its weight in constant time, by Walker's
// method (1977): each of n equal columns holds its own index and one other.
func Alias(weights []float64) (Sampler, error) {
	total, err := totalOf(weights)
	if err != nil {
		return nil, err
	}
	own, other := make([]float64, len(weights)), make([]int, len(weights))
	var short, tall []int
	file := func(i int) {
		if own[i] < 1 {
			short = append(short, i)
		} else {
			tall = append(tall, i)
		}
	}
	for i, weight := range weights {
		own[i], other[i] = weight/total*float64(len(weights)), i
		file(i)
	}
	for len(short) > 0 && len(tall) > 0 {
		taker, giver := short[len(short)-1], tall[len(tall)-1]
		short, tall = short[:len(short)-1], tall[:len(tall)-1]
		other[taker], own[giver] = giver, own[giver]-(1-own[taker])
		file(giver)
	}
	return func(s *Source) float64 {
		column := s.Below(uint64(len(own)))
		if s.Float64() < own[column] {
			return float64(column)
		}
		return float64(other[column])
	}, nil
}
