package report

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"html/template"
	"image/png"
	"strings"
)

// The page's figures are SVG of this side, styled by page.css, so that they
// follow dark mode and need no script.
const side = 1000

type canvas struct {
	strings.Builder
	figure
	left, right, top, bottom float64
}

func (c *canvas) place(p point) (x, y float64) {
	return c.left + (c.right-c.left)*(p.X-c.x.min)/(c.x.max-c.x.min), c.bottom + (c.top-c.bottom)*(p.Y-c.y.min)/(c.y.max-c.y.min)
}

func (c *canvas) text(x, y float64, anchor, more, text string) {
	fmt.Fprintf(&c.Builder, `<text x="%.0f" y="%.0f" text-anchor="%s"%s>%s</text>`, x, y, anchor, more, html.EscapeString(text))
}

// svg escapes every text that it writes.
func (f figure) svg() (template.HTML, error) {
	if f.bitmap != nil {
		var file bytes.Buffer
		err := png.Encode(&file, f.bitmap)
		return template.HTML(`<img alt="bitmap of the low bits" src="data:image/png;base64,` + base64.StdEncoding.EncodeToString(file.Bytes()) + `">`), err
	}
	c := &canvas{figure: f, left: 170, right: side - 40, top: 30, bottom: side - 130}
	fmt.Fprintf(&c.Builder, `<svg viewBox="0 0 %d %[1]d" role="img" aria-label="%s"`, side, html.EscapeString(f.title+": "+f.caption))
	if v := f.view; v != nil {
		c.left, c.right, c.top, c.bottom = 0, side, 0, side
		fmt.Fprintf(&c.Builder, ` class="cube" tabindex="0" data-view="[[%g,%g,%g],[%g,%g,%g]]" data-reach="%g">`, v[0].X, v[0].Y, v[0].Z, v[1].X, v[1].Y, v[1].Z, cubeReach)
	} else {
		c.WriteString(">")
		c.axes()
	}
	for _, b := range f.bars {
		left, top := c.place(point{b.from, b.height})
		right, bottom := c.place(point{b.to, 0})
		fmt.Fprintf(&c.Builder, `<rect class="bar" x="%.1f" y="%.1f" width="%.1f" height="%.1f"/>`, left, top, right-left, bottom-top)
	}
	c.curves()
	if len(f.dots) > 0 {
		c.scatter()
	}
	return template.HTML(c.String() + "</svg>"), nil
}

func (c *canvas) axes() {
	fmt.Fprintf(&c.Builder, `<rect class="frame" x="%v" y="%v" width="%v" height="%v"/>`, c.left, c.top, c.right-c.left, c.bottom-c.top)
	for _, t := range c.x.ticks {
		x, _ := c.place(point{X: t.at})
		c.text(x, c.bottom+52, "middle", "", t.label)
	}
	for _, t := range c.y.ticks {
		_, y := c.place(point{Y: t.at})
		c.text(c.left-12, y+12, "end", "", t.label)
	}
	c.text((c.left+c.right)/2, side-20, "middle", "", c.x.label)
	c.text(-(c.top+c.bottom)/2, 34, "middle", ` transform="rotate(-90)"`, c.y.label)
}

func (c *canvas) curves() {
	key := c.bottom - 130
	for _, line := range c.lines {
		fmt.Fprintf(&c.Builder, `<polyline class="line s%d" points="`, line.style)
		for _, p := range line.points {
			x, y := c.place(p)
			fmt.Fprintf(&c.Builder, "%.0f,%.0f ", x, y)
		}
		c.WriteString(`"/>`)
		if line.label != "" {
			fmt.Fprintf(&c.Builder, `<polyline class="line s%d" points="%v,%v %v,%[3]v"/>`, line.style, c.right-110, key-150, c.right-15)
			c.text(c.right-125, key-138, "end", ` class="key"`, line.label)
			key -= 48
		}
	}
}

func (c *canvas) scatter() {
	seen := map[[2]int]bool{}
	var path strings.Builder
	for _, p := range c.dots {
		x, y := c.place(p)
		if at := [2]int{int(x + 0.5), int(y + 0.5)}; !seen[at] {
			seen[at] = true
			fmt.Fprintf(&path, "M%d %dh0", at[0], at[1])
		}
	}
	width := 5
	if len(seen) < fewDots {
		width = 11
	}
	fmt.Fprintf(&c.Builder, `<path class="dots" stroke-width="%d" d="%s"/>`, width, &path)
}
