package findings

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/units"
	"zermelo/projection"
)

// Run describes what a result folder was computed from.
type Run struct {
	Version string
	// Settings has its defaults filled in.
	Settings config.Settings
	Inputs   []ingest.Input
	Steps    []grid.Step // the steps on offer from the frozen time's, or from departure on
	Sample   bool        // the wind is the embedded sample
	Notes    []string
	// Shown are the settings of the wind that pictures show, if not the run's: those of a schedule's first row.
	Shown *config.Settings
	// Files are the inputs that are no wind: airspace, fixes and an aircraft table.
	Files []File
	// Closed are the areas that flights stay out of.
	Closed       []ClosedArea
	Surroundings Surroundings
	// Carried names the columns of a schedule that pass into the summary; see [config.Pair].
	Carried []string
	// Scored says that flights may have a given route, and Trips that they may be flown by an aircraft.
	// With the settings they decide the summary's columns.
	Scored, Trips bool
	// Index is the address of the page that lists this result among others, from its folder. It is empty for none.
	Index string
	// Ranking lists the levels and departures tried for one pair, fastest first. Settings are the first's.
	Ranking []Option
}

// FrozenAt returns the time of the weather for flights that have no departure. It is zero if the files name none.
func (r Run) FrozenAt() time.Time {
	if len(r.Steps) == 0 {
		return r.Settings.Time
	}
	return cmp.Or(r.Settings.Time, r.Steps[0].Valid)
}

// File is an input that is no wind.
type File struct {
	Name   string `json:"name"` // the base name
	Role   string `json:"role"` // the option that named it, such as "avoid"
	SHA256 string `json:"sha256"`
}

// ClosedArea is a piece of closed airspace, with its margin. Its geometry is ready for GeoJSON.
type ClosedArea struct {
	Name, Source       string
	FloorFt, CeilingFt float64   // −Inf and +Inf where there is none
	From, Until        time.Time // zero where there is none
	MarginKm           float64
	Area               orb.MultiPolygon
}

// Option is one level and departure of a ranking.
type Option struct {
	Level  units.Level
	Depart time.Time
	Flight Flight
}

// WindFunc gives the wind at the frozen time or at departure, and is safe for concurrent use.
type WindFunc func(projection.LatLon) (eastMs, northMs float64, known bool)
