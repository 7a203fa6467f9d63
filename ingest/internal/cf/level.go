package cf

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/units"
)

var (
	modelLevelWords = lazy(`hybrid|sigma|generalized|model.?level|full.(pressure.)?level|\beta\b|^lv_(hybl|sigl)|^(pfull|bottom_top|mlev|nhym|ml)\b`)
	layerWords      = lazy(`difference|^lv_(spd|isby|pvl)|potential.vort|isentrop|potential.temp|theta`)
	surfaceWords    = lazy(`above.?ground|\b\d+[ -]?(m|metres?|meters?)\b|^(\d+m?_?[uv]|[uv]a?_?(10|\d+m)\b|[uvt]as\b)|_10m\b|` +
		`surface|_l(1|103)_|_(htgl|sfc)|sig995|0\.995`)
	specialWords     = lazy(`tropopause|max(imum)?.?wind|boundary.?layer|above.?mean.?sea|abovemsl|altitude|_layer|pveq|potential.vort|_l(6|7|102|108|109|220)_|_(tro|mwsl|gpml|spdy)`)
	pressureName     = lazy(`^(p|p_?lev\w*|(air_)?pres\w*|isobaric\w*|lv_isbl\w*)$`)
	levelName        = lazy(`^(lev(el)?s?|levelist|z)(_?\d+)?$`)
	flightLevelWords = lazy(`^fl |flight.?level|(pressure|barometric).altitude`)
	heightName       = lazy(`^(height|alt|altitude|depth|lv_htgl|lv_amsl|lv_gpml)`)
	// wgrib2 writes 0.4 mb as 0D4mb.
	pressureInWords = lazy(`(?:^|[^\d.-])(\d+(?:[.d]\d+)?)[ _]?(?:hpa|mb|mbar|millibars?)\b`)
	numberedName    = lazy(`^[a-z]+_?(\d{2,4})$`)
)

// hPaPer returns the size of a unit of pressure.
func hPaPer(unit string) (float64, bool) {
	size, ok := map[string]float64{"hpa": 1, "hectopascal": 1, "mb": 1, "mbar": 1, "millibar": 1, "pa": 0.01, "pascal": 0.01, "kpa": 10, "bar": 1000}[strings.TrimSuffix(compact(unit), "s")]
	return size, ok
}

func (c *variable) words() string {
	return c.lowerName() + " " + c.standardName() + " " + c.description()
}

// isVertical says whether a coordinate places values in height, by any measure.
func (c *variable) isVertical() bool {
	_, isPressure := hPaPer(c.units())
	name := c.lowerName()
	return isPressure || c.text("positive") != "" || c.text("axis") == "z" || c.isFlightLevel() || modelLevelWords.matches(c.words()) ||
		pressureName.matches(name) || levelName.matches(name) || heightName.matches(name) || layerWords.matches(c.words())
}

func (c *variable) isFlightLevel() bool { return c.flightLevelsPerUnit() > 0 }

// flightLevelsPerUnit returns zero unless a coordinate is an altitude of the standard atmosphere.
func (c *variable) flightLevelsPerUnit() float64 {
	const metresPerLevel = 30.48
	unit := compact(c.units())
	if unit == "fl" || unit == "flightlevel" || unit == "flightlevels" {
		return 1
	}
	if size := map[string]float64{
		"": 1, "1": 1, "hft": 1, "100ft": 1, "100feet": 1, "hectofeet": 1, "hundredsoffeet": 1,
		"ft": 0.01, "feet": 0.01, "foot": 0.01, "kft": 10, "m": 1 / metresPerLevel, "metres": 1 / metresPerLevel, "meters": 1 / metresPerLevel,
	}[unit]; flightLevelWords.matches(c.words()) || size == 1 && len(unit) > 1 && levelName.matches(c.lowerName()) && c.standardName() == "" {
		return size
	}
	return 0
}

// levels returns a variable's pressures in hPa, or the obstacle of its being on other levels.
func (v *variable) levels(ctx context.Context, coordinates []*variable, into *catalog.Variable) (coordinate, error) {
	var along, single []*variable
	for _, c := range coordinates {
		switch axes := c.axesIn(v); {
		case !c.isVertical() || c.role() != noRole:
		case len(axes) > 0 && c.size() == v.Dimensions[axes[len(axes)-1]].Len:
			along = append(along, c)
		case c.size() == 1:
			single = append(single, c)
		}
	}
	if along != nil {
		return v.firstPressures(ctx, along, into)
	}
	for _, dimension := range v.Dimensions {
		if name := strings.ToLower(dimension.Name); modelLevelWords.matches(name) {
			return coordinate{}, catalog.ModelLevels()
		}
	}

	// Tools attach every single level of a file to each of its variables, so a variable's own words come first.
	words := v.words() + " " + v.text("level") + " " + v.text("level_desc")
	gribType := v.text("GRIB_typeOfLevel")
	words = strings.NewReplacer("isobaric surface", "", "pressure surface", "").Replace(words)
	named := pressureInWords().FindStringSubmatch(words)
	switch {
	case strings.HasPrefix(gribType, "isobaricin") || named != nil && !strings.Contains(words, "above") && !strings.Contains(words, "layer"):
	case specialWords.matches(words) || strings.Contains(words, "mbaboveground"):
		return coordinate{}, specialLevels()
	case modelLevelWords.matches(words + " " + gribType):
		return coordinate{}, catalog.ModelLevels()
	case gribType == "surface" || gribType == "heightaboveground" || surfaceWords.matches(words):
		return coordinate{}, catalog.SurfaceWind()
	case gribType != "":
		return coordinate{}, specialLevels()
	}
	if named != nil {
		hPa, _ := strconv.ParseFloat(strings.Replace(named[1], "d", ".", 1), 64)
		return v.checkPressures(constant(hPa))
	}
	bare := v.numberOr("level", 0)
	if found := numberedName().FindStringSubmatch(v.lowerName()); found != nil {
		bare, _ = strconv.ParseFloat(found[1], 64)
	} else if single != nil {
		return v.firstPressures(ctx, single, into)
	}
	return v.bareLevel(bare, into)
}

// bareLevel interprets a number with no unit, from a name such as u250 or from a level attribute.
func (v *variable) bareLevel(level float64, into *catalog.Variable) (coordinate, error) {
	const highestMastM = 120
	switch {
	case level <= 1:
		return constant(catalog.Unlabelled), nil
	case level <= highestMastM:
		return coordinate{}, catalog.SurfaceWind()
	case level > catalog.MaxHPa:
		level /= 100
	}
	into.Notes = append(into.Notes, fmt.Sprintf("%s is taken to be at %g hPa, from its name or its level attribute.", v.label(), level))
	return v.checkPressures(constant(level))
}

func specialLevels() error {
	return catalog.SpecialLevels("the tropopause, fixed altitudes, layers or the like")
}

// firstPressures returns the first of some vertical coordinates that is a pressure.
func (v *variable) firstPressures(ctx context.Context, candidates []*variable, into *catalog.Variable) (coordinate, error) {
	// The nominal pressures of model levels and of layers above the ground look like any others.
	if first := candidates[0]; modelLevelWords.matches(first.words()) || first.text("formula_terms") != "" {
		return coordinate{}, catalog.ModelLevels()
	} else if layerWords.matches(first.words()) {
		return coordinate{}, specialLevels()
	}
	for _, c := range candidates {
		size, labelled := hPaPer(c.units())
		bare := c.units() == "" && (pressureName.matches(c.lowerName()) || levelName.matches(c.lowerName()))
		if !labelled && !bare && !c.isFlightLevel() {
			continue
		}
		levels, err := c.over(ctx, v)
		if err != nil {
			return coordinate{}, err
		}
		const mostModelLevels, highestFlightLevel = 140, 999
		switch greatest := slices.Max(levels.values); {
		case c.isFlightLevel():
			size := c.flightLevelsPerUnit()
			if size == 1 && greatest > highestFlightLevel { // in feet
				size = 0.01
			}
			return v.checkPressures(levels.mapped(func(level float64) float64 { return units.FlightLevel(level * size).HPa }))
		case bare && greatest <= mostModelLevels && !pressureName.matches(c.lowerName()):
			continue
		case bare || size == 1 && greatest > catalog.MaxHPa:
			unit := "hPa"
			if size = 1; greatest > catalog.MaxHPa {
				unit, size = "Pa", 0.01
			}
			into.Notes = append(into.Notes, "The levels ("+c.label()+") are taken to be in "+unit+", as their values show, although they are not labelled so.")
		}
		return v.checkPressures(levels.mapped(func(level float64) float64 { return level * size }))
	}

	switch first := candidates[0]; {
	case first.units() == "" && levelName.matches(first.lowerName()) && first.size() == 1 && first.cached[0] <= 1:
		return constant(catalog.Unlabelled), nil // a placeholder, as CDO and GrADS write
	case heightName.matches(first.lowerName()) || slices.Contains([]string{"m", "km", "ft", "meters", "metres"}, first.units()):
		heights, err := first.values(ctx)
		const surfaceLayerM = 500
		if err == nil && slices.Max(heights) <= surfaceLayerM && first.units() != "km" {
			return coordinate{}, catalog.SurfaceWind()
		}
		return coordinate{}, catalog.SpecialLevels("heights (" + first.label() + ")")
	}
	return coordinate{}, catalog.ModelLevels()
}

func (v *variable) checkPressures(levels coordinate) (coordinate, error) {
	const maxLevels = 10_000
	if len(levels.values) > maxLevels {
		return levels, obstacle("puts %s on more than the limit of %d levels. Keep those needed", v.label(), maxLevels)
	}
	// Whole numbers of hPa make the highest levels 0. Those become NaN, and are left out.
	someAbove := slices.ContainsFunc(levels.values, func(hPa float64) bool { return hPa > 0 })
	for i, hPa := range levels.values {
		if hPa == 0 && someAbove {
			levels.values[i] = math.NaN()
		} else if !(hPa > 0 && hPa <= catalog.MaxHPa) {
			return levels, obstacle("puts %s on a pressure level of %g hPa, which cannot be. Correct the levels or their unit", v.label(), hPa)
		}
	}
	return levels, nil
}
