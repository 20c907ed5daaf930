package harness

import (
	"context"
	"io"
	"strconv"

	"github.com/battery/battery/generators"
)

// An Opener makes a generator afresh for options.Seed, for the commands that
// need several. A result that is an io.Closer is closed after use.
type Opener func(ctx context.Context, options SourceOptions) (generators.Generator, error)

// Named opens the source that text names, as [Open] does.
func Named(text string) Opener {
	return func(ctx context.Context, options SourceOptions) (generators.Generator, error) {
		source, err := Open(ctx, text, options)
		if err != nil {
			return nil, err
		}
		return source, nil
	}
}

// Constructor opens a generator that is written in Go.
func Constructor(build func(seed uint64) generators.Generator) Opener {
	return func(_ context.Context, options SourceOptions) (generators.Generator, error) {
		return build(options.Seed), nil
	}
}

// open returns a source, which the caller closes.
func (o Opener) open(ctx context.Context, options SourceOptions) (*Source, error) {
	g, err := o(ctx, options)
	if err != nil {
		return nil, err
	}
	source, isSource := g.(*Source)
	if !isSource {
		source = asSource(g)
		source.seed = strconv.FormatUint(options.Seed, 10)
		if closer, ok := g.(io.Closer); ok {
			source.closeWith(closer)
		}
	}
	return source, nil
}
