// Package study opens wind for inspect.
package study

import (
	"context"
	"errors"

	"zermelo/ingest"
)

// OpenWind opens the files, or the sample if there are none.
func OpenWind(ctx context.Context, paths []string, options ingest.Options) (*ingest.Source, error) {
	if len(paths) > 0 {
		return ingest.Open(ctx, paths, options)
	}
	if options.Member != nil || options.UVar+options.VVar+options.TVar != "" {
		return nil, errors.New("the sample wind has no members or variables to choose from; give a wind file")
	}
	return ingest.Sample(), nil
}
