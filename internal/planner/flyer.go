package planner

import (
	"context"

	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/grid"
	"zermelo/internal/places"
)

// Flyer flies pairs under one [config.Settings]: a [Planner], an aircraft's planner, or one that adds to
// another's flights. It is safe for concurrent use.
type Flyer interface {
	Fly(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error)
	Settings() config.Settings
	Steps() []grid.Step
	Notes() []string
	Wind() findings.WindFunc
}
