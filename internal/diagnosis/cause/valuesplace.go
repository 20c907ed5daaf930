package cause

import (
	"math"
	"slices"

	"github.com/battery/battery/internal/numeric/census"
)

// A valuePlace is the part of the stream in which values are odd, counted in values from 0.
// The zero value is all of it.
type valuePlace struct {
	// start and end, if end is set, make it a stretch.
	start, end int64
	// frame, if set, makes it some places of every frame.
	frame *valueFrame
}

// A valueFrame has an entry for each place of a frame, which says whether it is odd.
type valueFrame struct{ isOdd []bool }

func (p valuePlace) holds(place int64) bool {
	if p.frame != nil {
		return p.frame.isOdd[place%int64(len(p.frame.isOdd))]
	}
	return p.end == 0 || p.start <= place && place < p.end
}

// size returns how many of the first n places it holds.
func (p valuePlace) size(n int64) int64 {
	switch {
	case p.frame != nil:
		var sum int64
		for _, place := range p.frame.places() {
			sum += inEveryFrame(n, place, len(p.frame.isOdd))
		}
		return sum
	case p.end > 0:
		return max(0, min(n, p.end)-p.start)
	default:
		return n
	}
}

// inEveryFrame returns how often a place of a frame comes among the first n.
func inEveryFrame(n int64, place, length int) int64 {
	return (n - int64(place) + int64(length) - 1) / int64(length)
}

func (f *valueFrame) places() []int {
	var places []int
	for place, isOdd := range f.isOdd {
		if isOdd {
			places = append(places, place)
		}
	}
	return places
}

// A placeSearch looks for the part of the stream that holds the oddness of the hits.
type placeSearch struct {
	census.Sample
	// values is the number of values that are hits.
	values float64
	common bool
	hits   []int32
}

// deviance is that of so many hits in so many places, or 0 if they err on the other side.
func (s placeSearch) deviance(hits, places int64) float64 {
	part := census.Sample{Trials: places, Top: s.Top}
	if places == 0 || (float64(hits) > part.Due(s.values)) != s.common {
		return 0
	}
	return part.Deviance(hits, s.values)
}

// locate confines the fault to a stretch or to places in a frame, if the hits are much likelier
// so. The run is growth times as long as the kept words.
func (v *oddValues) locate(values markedValues, hits []int32, growth float64) {
	// margin keeps a fault that is everywhere from being given a place, but once in thousands.
	const margin = 5

	search := placeSearch{Sample: values.sample(), values: sizeOfSpans(v.spans), common: v.common, hits: hits}
	everywhere := search.deviance(int64(len(hits)), search.Trials)
	stretch, inStretch := search.stretch(values.perWord)
	frame, inFrame := search.frame()
	if max(inStretch, inFrame) < everywhere+margin {
		return
	}

	cost := v.cost + costOfPiece(v.piece) + valueRateCost
	if inFrame > inStretch {
		v.place = frame
		v.gain += (inFrame - everywhere) * growth
		return
	}
	// The stretch may go on beyond the kept words, and the counts of the run then say more.
	if !v.beyondKept || inStretch-cost > v.gain {
		v.place = stretch
		v.beyondKept = false
		v.gain = inStretch - cost
	}
}

// stretch returns the likeliest stretch of whole words, and its deviance less its cost.
func (s placeSearch) stretch(perWord int64) (valuePlace, float64) {
	const rounds = 4 // of fitting the rate to the stretch, and the stretch to the rate
	place := s.roughStretch()
	for range rounds {
		rate := (float64(s.hitsIn(place)) + 0.5) / (float64(place.end-place.start) + 1)
		if next := s.stretchAtRate(rate); next.end > next.start && s.devianceIn(next) > s.devianceIn(place) {
			place = next
		}
	}
	place.start -= place.start % perWord
	place.end = (place.end + perWord - 1) / perWord * perWord

	deviance := s.devianceIn(place)
	// It has a place, and two boundaries that are each known to one part in the deviance.
	length := float64(place.end - place.start)
	cost := math.Log(float64(s.Trials)/length) + 2*math.Log(min(length, 1+deviance))
	return place, deviance - cost
}

func (s placeSearch) hitsBefore(place int64) int64 {
	count, _ := slices.BinarySearch(s.hits, int32(place))
	return int64(count)
}

func (s placeSearch) hitsIn(p valuePlace) int64 { return s.hitsBefore(p.end) - s.hitsBefore(p.start) }

func (s placeSearch) devianceIn(p valuePlace) float64 { return s.deviance(s.hitsIn(p), p.end-p.start) }

// roughStretch tries lengths that double, at places half a length apart.
func (s placeSearch) roughStretch() valuePlace {
	const mostPlaces = 1 << 14 // a shorter stretch is found within its neighbourhood
	best := valuePlace{end: s.Trials}
	most := s.devianceIn(best)
	for step := 1 + s.Trials/mostPlaces; step < s.Trials; step *= 2 {
		for start := int64(0); start < s.Trials; start += step {
			place := valuePlace{start: start, end: min(s.Trials, start+2*step)}
			if deviance := s.devianceIn(place); deviance > most {
				best, most = place, deviance
			}
		}
	}
	return best
}

// stretchAtRate returns the stretch that gains most from having hits at this rate. The gain
// of the places before a point changes its direction only at the two sides of a hit.
func (s placeSearch) stretchAtRate(rate float64) valuePlace {
	chance := s.Chance(s.values)
	ofHit := math.Log(rate / chance)
	ofMiss := math.Log1p(-rate) - math.Log1p(-chance)

	var best valuePlace
	var most, least float64
	var leastAt int64
	visit := func(point, hits int64) {
		gain := float64(hits)*ofHit + float64(point-hits)*ofMiss
		if gain < least {
			least, leastAt = gain, point
		}
		if gain-least > most {
			best, most = valuePlace{start: leastAt, end: point}, gain-least
		}
	}
	for before, hit := range s.hits {
		visit(int64(hit), int64(before))
		visit(int64(hit)+1, int64(before)+1)
	}
	visit(s.Trials, int64(len(s.hits)))
	return best
}

// frame returns the likeliest places in a frame, and their deviance less their cost.
func (s placeSearch) frame() (valuePlace, float64) {
	var best valuePlace
	most := math.Inf(-1)
	for _, length := range s.frameLengths() {
		if frame, gain := s.frameOf(length); gain > most {
			best, most = valuePlace{frame: frame}, gain
		}
	}
	return best, most
}

// frameLengths returns the few lengths of frame that are worth a fit.
func (s placeSearch) frameLengths() []int {
	const (
		longestTried = 4200    // a page or a sector of bytes, with a header
		longest      = 1 << 20 // a longer one shows only as the common divisor of all distances
		hitsTried    = 4096
		fewestFrames = 3
	)
	hits := s.hits[:min(len(s.hits), hitsTried)]
	if len(hits) < fewestFrames {
		return nil
	}
	covered := int(hits[len(hits)-1]) + 1

	var lengths []int
	most := 0.0
	for length := 2; length <= min(longestTried, covered/fewestFrames); length++ {
		if unevenness := unevennessInFrames(hits, length); unevenness > most {
			lengths, most = []int{length}, unevenness
		}
	}
	divisor := 0
	for _, hit := range hits {
		for distance := int(hit - hits[0]); distance > 0; {
			divisor, distance = distance, divisor%distance
		}
	}
	if divisor > 1 && divisor <= longest {
		lengths = append(lengths, divisor)
	}
	return lengths
}

// unevennessInFrames is Pearson's chi-square of the hits' places in a frame, in standard
// deviations. It is less at the multiples of a true length, which only add empty cells.
func unevennessInFrames(hits []int32, length int) float64 {
	counts := make([]int32, length)
	pairs := 0
	for _, hit := range hits {
		place := uint32(hit) % uint32(length)
		pairs += int(counts[place])
		counts[place]++
	}
	n, cells := float64(len(hits)), float64(length)
	chiSquare := (2*float64(pairs)+n)*cells/n - n
	return (chiSquare - (cells - 1)) / math.Sqrt(2*(cells-1))
}

// frameOf returns the oddest places in frames of a length, and their deviance less their cost.
func (s placeSearch) frameOf(length int) (*valueFrame, float64) {
	counts := make([]int64, length)
	for _, hit := range s.hits {
		counts[uint32(hit)%uint32(length)]++
	}
	order := make([]int, length)
	for place := range order {
		order[place] = place
	}
	slices.SortStableFunc(order, func(a, b int) int { return int(counts[a] - counts[b]) })
	if s.common {
		slices.Reverse(order)
	}

	taken, most := 0, math.Inf(-1)
	var hits, places int64
	for i, place := range order[:length-1] {
		hits += counts[place]
		places += inEveryFrame(s.Trials, place, length)
		cost := 2*math.Log(float64(length)) + census.LogSets(float64(length), float64(i+1))
		if gain := s.deviance(hits, places) - cost; gain > most {
			taken, most = i+1, gain
		}
	}
	frame := &valueFrame{isOdd: make([]bool, length)}
	for _, place := range order[:taken] {
		frame.isOdd[place] = true
	}
	return frame, most
}
