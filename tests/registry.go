package tests

// All returns the registry: every test, with its views and sizes.
func All() []Test {
	var (
		top, low, stream      = View{Pick: Top}, View{Pick: Low}, View{Pick: Stream}
		whole, native, paired = View{Pick: Whole}, View{Pick: Native}, View{Pick: Paired}
		lowBit                = View{Pick: Low, Bits: 1}
		everything            = Share{}
	)
	return []Test{
		chiSquare().with(
			row("stream", stream, everything, halfWords),
			row("each bit", whole, everything, bitBalance),
			row("each value", native, everything, symbols(1)),
			row("pairs of values", native, head(22), symbols(2)),
			row("top bits", top, head(21), evenCells(1, 12)),
			row("top pairs", top, head(21), evenCells(2, 7)),
			row("top triples", top, head(21), evenCells(3, 5)),
			row("low bits", low, head(20), evenCells(1, 12)),
			row("low pairs", low, head(20), evenCells(2, 6)),
			row("low triples", low, head(20), evenCells(3, 4)),
		),
		kolmogorovSmirnov().with(
			row("top bits", top, head(16), ksDistance),
			row("low bits", low, head(16), ksDistance),
		),
		runs().with(
			row("up", top, head(20), monotoneRuns(rising)),
			row("down", top, head(20), monotoneRuns(falling)),
			row("up, low bits", low, head(19), monotoneRuns(rising)),
			row("bits", stream, head(22), bitRuns),
			row("each bit", whole, head(22), positionRuns(1)),
		),
		birthdaySpacing().with(
			row("24 bits", top, head(17), birthdays(512, 1, 24)),
			row("32 bits", top, head(18), birthdays(4096, 1, 32)),
			row("top 2x20", top, head(19), birthdays(1<<15, 2, 20)),
			row("top 3x14", top, head(19), birthdays(1<<15, 3, 14)),
			row("top 8x4", top, head(19), birthdays(4096, 8, 4)),
			row("low 4x8", low, head(18), birthdays(4096, 4, 8)),
		),
		matrixRank().with(
			row("6x8 top", top, head(19), smallMatrices(6, 8)),
			row("6x8 low", low, head(19), smallMatrices(6, 8)),
			row("31x31", top, head(18), smallMatrices(31, 31)),
			row("32x32", stream, head(18), smallMatrices(32, 32)),
			structural(row("256x256", stream, head(15), largeMatrices(256))),
			structural(row("256x256 lowest bit", lowBit, head(13), largeMatrices(256))),
			structural(row("1024x1024", stream, head(15), largeMatrices(1024))),
		),
		parkingLot().with(
			row("top bits", top, head(19), parkedCars),
			row("low bits", low, head(18), parkedCars),
		),
		planes().with(
			row("2d", whole, first(9), planeSearch(2, fullPrecision)),
			row("3d", whole, first(9), planeSearch(3, fullPrecision)),
			row("6d", whole, first(10), planeSearch(6, fullPrecision)),
			row("12d", whole, first(11), planeSearch(12, fullPrecision)),
			row("12d coarse", whole, first(11), planeSearch(12, 16)),
			row("12d of 64-bit words", paired, first(11), planeSearch(12, fullPrecision)),
		),
		period().with(
			row("whole words", native, everything, cycleSearch),
		),
	}
}

func row(name string, view View, share Share, build Constructor) Variant {
	return Variant{Name: name, View: view, Share: share, New: build}
}

func structural(v Variant) Variant {
	v.Class = Structure
	return v
}

// head is 2^log words in a quick run, and more in a longer one.
func head(log int) Share { return Share{Head: 1 << log} }

// first is 2^log words in a run of any length.
func first(log int) Share { return Share{Head: 1 << log, Fixed: true} }
