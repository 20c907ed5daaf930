package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/battery/battery/harness"
	"github.com/battery/battery/internal/diagnosis/picture"
	"github.com/battery/battery/tests"
)

// This file has the charts of physical faults, made from a tests.Picture.

// These sizes are parts of an axis's length, chosen by eye.
const (
	// clearance keeps the bars and the band off the frame.
	clearance = 0.06
	// A bar on a logarithmic axis has no width of its own. One that leaves the band,
	// and a mark, are wide enough to be seen on a phone.
	thinBar      = 0.004
	thinnestOut  = 0.008
	thinnestMark = 0.025
	// flattestBar shows that a bar is there although it ends where it starts.
	flattestBar = 0.004
)

const (
	// barFill is the part of its place that a bar fills.
	barFill = 0.84
	// A dot shows which end of a bar is the measured one. Among more than mostDottedBars,
	// only those that leave the band have one.
	mostDottedBars = 70
	// Up to mostLinearLags bars, each lag has its own and the axis is linear.
	mostLinearLags = 64
)

// pictureTitle returns "" for what is no kind of tests.Picture.
func pictureTitle(kind string) string {
	return map[string]string{
		picture.Ones:     "Share by position",
		picture.Bits:     "Ones by bit",
		picture.Lags:     "Correlation by lag",
		picture.Spectrum: "Spectrum",
		picture.Values:   "Counts by value",
	}[kind]
}

// canDraw is false for a saved picture that is damaged, or of a kind from a later version.
func canDraw(p *tests.Picture) bool {
	if p == nil || pictureTitle(p.Kind) == "" || len(p.Y) == 0 {
		return false
	}
	hasPlaces := (len(p.X) == len(p.Y) || hasEdges(*p)) && slices.IsSorted(p.X)
	hasNames := len(p.Names) == 0 || len(p.Names) == len(p.X)
	return hasPlaces && hasNames && (!isLogarithmic(*p) || p.X[0] > 0)
}

func hasEdges(p tests.Picture) bool { return len(p.X) == len(p.Y)+1 }

func isLogarithmic(p tests.Picture) bool {
	return p.Kind == picture.Spectrum || (p.Kind == picture.Lags && p.X[len(p.X)-1]-p.X[0] >= mostLinearLags)
}

func leavesBand(p tests.Picture, bar int) bool { return p.Y[bar] < p.Low || p.Y[bar] > p.High }

// pictureOfKind returns the first finding's picture of a kind, or else that of the whole run.
func pictureOfKind(o harness.Outcome, kind string) (figure, error) {
	for _, finding := range o.Findings {
		if canDraw(finding.Picture) && finding.Picture.Kind == kind {
			f := pictureFigure(*finding.Picture)
			f.caption = findingLabel(o, finding) + ": " + finding.Text + "\n" + f.caption
			return f, nil
		}
	}
	if o.Sample != nil {
		if p := o.Sample.Picture(kind); canDraw(p) {
			return pictureFigure(*p), nil
		}
	}
	return figure{}, fmt.Errorf("there is no %s picture of this run: %s", kind, pictureNeeds(kind))
}

// findingLabel names the test if a run had only one, since a finding may say that some words pass.
func findingLabel(o harness.Outcome, finding tests.Finding) string {
	label := "Found"
	if finding.Suspected {
		label = "Suspected"
	}
	if summaries := o.Summaries(); len(summaries) == 1 {
		label += " with the test " + summaries[0].Test + " alone"
	}
	return label
}

// pictureNeeds says what a picture takes if no finding has it.
func pictureNeeds(kind string) string {
	const fresh = "without a finding, it takes a fresh outcome of harness.Run, and not a saved one"
	switch kind {
	case picture.Ones, picture.Bits:
		return fresh + ", with words of whole bits and the test bias"
	case picture.Lags, picture.Spectrum:
		return fresh + ", with words of whole bits and 512 bits at least"
	default:
		return fresh
	}
}

// pictureFigure takes a picture that passes canDraw.
func pictureFigure(p tests.Picture) figure {
	f := figure{kind: p.Kind, title: pictureTitle(p.Kind), caption: pictureCaption(p), wide: true}
	f.x = placeAxis(p)
	f.y = heightAxis(p)

	for _, mark := range p.Marks {
		from, to := widened(f.x, scaled(p, mark[0]), scaled(p, mark[1]), thinnestMark)
		f.areas = append(f.areas, area{style: markStyle, min: point{from, f.y.min}, max: point{to, f.y.max}})
	}
	f.areas = append(f.areas, area{style: bandStyle, min: point{f.x.min, p.Low}, max: point{f.x.max, p.High}})

	// The bars that leave the band come last, to lie on top.
	var outside []area
	for i := range p.Y {
		if leavesBand(p, i) || (len(p.Y) <= mostDottedBars && !isLogarithmic(p)) {
			middle, _ := barPlace(p, i)
			f.dots = append(f.dots, point{middle, p.Y[i]})
		}
		if leavesBand(p, i) {
			outside = append(outside, f.pictureBar(p, i, outsideStyle, thinnestOut))
		} else {
			f.areas = append(f.areas, f.pictureBar(p, i, insideStyle, thinBar))
		}
	}
	f.areas = append(f.areas, outside...)
	if p.Kind != picture.Spectrum {
		f.lines = []curve{guide(point{f.x.min, p.Base}, point{f.x.max, p.Base})}
	}
	return f
}

func pictureCaption(p tests.Picture) string {
	caption := p.Caption + " The bars start at the dashed line. A sound source scatters around it, and"
	if p.Kind == picture.Spectrum {
		caption = p.Caption + " A sound source"
	}
	caption += " leaves the grey band in 1 run of 1,000 at most."
	if len(p.Marks) > 0 {
		caption += " Yellow marks what the finding names."
	}
	return caption
}

// scaled returns where on its axis a place of a picture lies.
func scaled(p tests.Picture, x float64) float64 {
	if isLogarithmic(p) {
		return math.Log10(max(x, p.X[0]/2))
	}
	return x
}

// barPlace returns where on its axis a bar lies.
func barPlace(p tests.Picture, i int) (middle, width float64) {
	switch {
	case hasEdges(p):
		return (scaled(p, p.X[i]) + scaled(p, p.X[i+1])) / 2, scaled(p, p.X[i+1]) - scaled(p, p.X[i])
	case isLogarithmic(p):
		return scaled(p, p.X[i]), 0
	default:
		return p.X[i], 1
	}
}

func (f figure) pictureBar(p tests.Picture, i int, style areaStyle, thinnest float64) area {
	middle, width := barPlace(p, i)
	from, to := widened(f.x, middle-barFill*width/2, middle+barFill*width/2, thinnest)
	bottom, top := widened(f.y, min(p.Base, p.Y[i]), max(p.Base, p.Y[i]), flattestBar)
	return area{style: style, min: point{from, bottom}, max: point{to, top}}
}

// widened makes an interval at least some part of an axis long, and cuts it at the axis's ends.
func widened(a axis, from, to, leastPart float64) (newFrom, newTo float64) {
	missing := max(0, leastPart*(a.max-a.min)-(to-from))
	onAxis := func(x float64) float64 { return max(a.min, min(x, a.max)) }
	return onAxis(from - missing/2), onAxis(to + missing/2)
}
