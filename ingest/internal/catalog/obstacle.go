package catalog

import (
	"slices"
	"strings"
)

// Nearness says how near unusable wind comes to being usable. A refusal names the nearest.
type Nearness int

// From farthest to nearest.
const (
	AtTheSurface Nearness = iota
	OnSpecialLevels
	OnModelLevels
	AsStatistic
	OnPressureLevels
)

// Obstacle is why wind cannot be used, with the mend. It reads on from the file's name.
type Obstacle struct {
	Nearness Nearness
	Text     string
}

func (o Obstacle) Error() string { return o.Text }

const pressureLevelsMend = "Download u and v on pressure levels, such as 200, 250 and 300 hPa"

// SurfaceWind is the obstacle of wind at a height near the ground.
func SurfaceWind() Obstacle {
	return Obstacle{AtTheSurface, "holds only surface wind (at heights above the ground), none on pressure levels. " + pressureLevelsMend}
}

// SpecialLevels is the obstacle of wind on the tropopause, on altitudes, in layers and the like.
func SpecialLevels(which string) Obstacle {
	return Obstacle{OnSpecialLevels, "holds no wind on pressure levels, only on " + which + ". " + pressureLevelsMend}
}

// ModelLevels is the obstacle of wind on a model's own levels.
func ModelLevels() Obstacle {
	return Obstacle{OnModelLevels, "holds wind on model levels (hybrid or sigma), not on pressure levels. " +
		"Download pressure levels, or convert hybrid levels, with the surface pressure in the file: cdo ml2pl,20000,25000,30000 IN OUT"}
}

// Unusable is the obstacle of wind that is on pressure levels and has some other fault.
func Unusable(err error) Obstacle { return Obstacle{OnPressureLevels, err.Error()} }

// Statistic is the obstacle of numbers that are computed from the wind, and are no wind themselves.
func Statistic(which string) Obstacle {
	return Obstacle{AsStatistic, "holds a statistic (" + which + "), which is no weather to fly in. Download the forecast or analysis itself, or its mean"}
}

// OnTriangles ends the refusal of ICON's own grid. Unlike remapdis and remapnn, remapcon leaves
// what lies outside the cells missing.
const OnTriangles = "on an unstructured grid, such as ICON's triangles, which cannot be read. Download it on a latitude/longitude grid, " +
	"or convert it with the model's grid file (DWD publishes ICON's): cdo remapcon,global_0.25 -setgrid,GRID_FILE IN OUT"

// Cause returns the obstacle's text without the mend.
func (o Obstacle) Cause() string {
	cause, _, _ := strings.Cut(o.Text, ". ")
	return cause
}

// NearestObstacle returns the obstacle of the wind that comes nearest to being usable.
func (c *Contents) NearestObstacle() (Obstacle, bool) {
	if len(c.Unusable) == 0 {
		return Obstacle{}, false
	}
	return slices.MaxFunc(c.Unusable, func(a, b Obstacle) int { return int(a.Nearness - b.Nearness) }), true
}
