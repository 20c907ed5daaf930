package clue

import "github.com/battery/battery/internal/numeric/census"

// Values has how often values came, less the least of their range.
type Values struct {
	// Tables count all words of the run, and their bytes and 16-bit pieces.
	Tables map[Piece]census.Table
	// Ends has the outermost words of the run, if their table has several values to a cell.
	Ends *census.Ends
	// Leads are what each search found oddest, significant or not.
	Leads []Lead
}

// A Piece says what is taken as a value. The zero value is the whole word.
type Piece struct {
	Bits int
	// Shift is the lowest bit, if a word gives only one piece.
	Shift int
	// Pooled says that the stream is cut into pieces, lowest first. A piece of 64 bits then
	// joins two words of 32.
	Pooled bool
}

// A Lead is a set of values that may be odd.
type Lead struct {
	Piece
	census.Oddity
	// Words is how many words, from the first on, were searched.
	Words int64
	// IsStretch says that the search was for a stretch of values, and not for single ones.
	IsStretch bool
}

// EnsureValues returns the set's Values, which several accumulators fill.
func (s *Set) EnsureValues() *Values {
	if s.Values == nil {
		s.Values = &Values{}
	}
	return s.Values
}

// Count returns how often the values of the spans came in the whole run, or false if that
// is not known.
func (v *Values) Count(piece Piece, spans []census.Span) (int64, bool) {
	var sum int64
	for _, span := range spans {
		count, isKnown := v.countSpan(piece, span)
		if !isKnown {
			return 0, false
		}
		sum += count
	}
	return sum, true
}

func (v *Values) countSpan(piece Piece, span census.Span) (int64, bool) {
	if table, exists := v.Tables[piece]; exists {
		if count, isKnown := table.Count(span); isKnown {
			return count, true
		}
	}
	if piece == (Piece{}) && v.Ends != nil {
		return v.Ends.Count(span)
	}
	return 0, false
}
