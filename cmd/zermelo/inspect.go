package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/units"
	"zermelo/projection"
)

func init() { register(newInspectCommand) }

type inspectFlags struct {
	reading ingest.Options
	level   units.Level
	time    time.Time
	at      []places.Place
	json    bool
}

// inspection is what inspect finds.
type inspection struct {
	ingest.Description
	level   units.Level // the one that was read
	time    time.Time
	wind    *grid.Wind
	spline  *field.Field
	samples []windSample
	route   string
	// humidHPa are the levels at which --contrails humidity works.
	humidHPa []float64
	notes    []string
}

// windSample is the wind at a place. It is NaN in a gap.
type windSample struct {
	places.Place
	eastMs, northMs float64
}

func newInspectCommand() *cobra.Command {
	f := new(inspectFlags)
	cmd := &cobra.Command{
		Use:   "inspect FILE...",
		Short: "Say what wind, contrail or airspace files hold",
		Long: `Say what wind files hold: model runs, valid times, levels, humidity, grid and members,
with a route command that works on them. One level is read, to check its values. A
contrail forecast is described likewise.

Files are GRIB or NetCDF, plain or packed. With none, the built-in sample is described.

For airspace (GeoJSON, KML, OpenAir, SIGMETs) it lists the areas: with --level or --time,
those that count then.`,
		Example: `  zermelo inspect gfs.t00z.pgrb2.0p25.f012
  zermelo inspect u.nc v.nc t.nc

  # The wind at two places
  zermelo inspect gfs.grib2 --level FL340 --at JFK --at=50,-30 --json

  # The areas that reach FL340
  zermelo inspect firs.geojson --level FL340`,
		RunE: f.run,
	}
	cmd.Flags().SortFlags = false
	addLevelFlag(cmd, &f.level)
	addTimeFlag(cmd, &f.time)
	addRepeatedFlag(cmd, &f.at, "at", "PLACE", "give the wind at LAT,LON or an airport; may be repeated", func(text string) ([]places.Place, error) {
		place, err := places.Parse(text)
		return []places.Place{place}, err
	})
	completeWith(cmd, "at")
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	addMemberFlag(cmd, &f.reading.Member)
	addVariableFlags(cmd, &f.reading.UVar, &f.reading.VVar, &f.reading.TVar)
	return cmd
}

func (f *inspectFlags) run(cmd *cobra.Command, args []string) error {
	if done, err := f.inspectAirspace(cmd, args); done {
		return err
	}
	if len(f.at) > 0 && f.level.HPa == 0 {
		return usageError(errors.New("--at needs a level, such as --level FL340 or --level 250hPa"))
	}
	spinner := startSpinner(cmd, "Reading the wind")
	found, err := f.inspect(cmd.Context(), args)
	spinner.stop()
	if errors.Is(err, ingest.ErrNoWind) {
		return f.inspectContrails(cmd, args, err)
	}
	if err != nil {
		return err
	}
	printNotes(cmd, found.notes...)
	if f.json {
		return found.writeJSON(cmd.OutOrStdout())
	}
	var text page.Page
	found.write(&text)
	return printPage(cmd, &text)
}

func (f *inspectFlags) inspect(ctx context.Context, patterns []string) (*inspection, error) {
	paths, err := spell.ExpandGlobs(patterns)
	if err != nil {
		return nil, err
	}
	source, humidityErr := f.open(ctx, paths, true)
	if humidityErr != nil { // which must not hide the wind
		source, err = f.open(ctx, paths, false)
	}
	if err != nil {
		return nil, err
	}
	defer source.Close()
	found := &inspection{Description: source.Describe(), level: f.level, time: f.time}
	if found.level.HPa == 0 {
		found.level = cruiseLevel(source, found.WindHPa)
	}
	if err := f.load(ctx, source, found); err != nil {
		return nil, err
	}
	for _, place := range f.at {
		sample, err := found.sample(place)
		if err != nil {
			return nil, err
		}
		found.samples = append(found.samples, sample)
	}
	found.route = f.routeCommand(patterns, found)
	found.notes = append(source.Notes(), found.notes...)
	if humidityErr == nil {
		found.humidHPa, humidityErr = humidLevels(ctx, source)
	}
	if humidityErr != nil {
		found.notes = append(found.notes, "--contrails humidity will not work as it stands: "+humidityErr.Error()+".")
	}
	return found, nil
}

// open opens the files, or the sample if there are none.
func (f *inspectFlags) open(ctx context.Context, paths []string, withHumidity bool) (*ingest.Source, error) {
	if len(paths) > 0 {
		options := f.reading
		options.Humidity = withHumidity
		return ingest.Open(ctx, paths, options)
	}
	if f.reading != (ingest.Options{}) {
		return nil, errors.New("the sample wind has no members or variables to choose from; give a wind file")
	}
	return ingest.Sample(), nil
}

func (f *inspectFlags) load(ctx context.Context, source *ingest.Source, found *inspection) (err error) {
	withTemperature := len(f.at) == 0
	if withTemperature && f.time.IsZero() { // the times are listed, so the first needs no note
		steps, err := source.Steps(found.level)
		if err != nil {
			return err
		}
		found.time = steps[0].Valid
	}
	wind, steps, err := source.LoadAt(ctx, found.level, found.time, withTemperature)
	if temperatureErr := err; err != nil && withTemperature {
		if wind, steps, err = source.LoadAt(ctx, found.level, found.time, false); err == nil {
			found.notes = append(found.notes, "--mach will not work: "+temperatureErr.Error()+".")
		}
	}
	if err != nil {
		return err
	}
	if found.wind = wind; found.time.IsZero() {
		found.time = steps[0].Valid
	}
	found.spline, err = field.Fit(wind)
	return err
}

// cruiseLevel returns FL340 if the files reach it, and otherwise the nearest level that they hold.
func cruiseLevel(source *ingest.Source, heldHPa []float64) units.Level {
	usual := units.FlightLevel(sampleFlightLevel)
	if _, err := source.Steps(usual); err == nil || len(heldHPa) == 0 {
		return usual
	}
	return units.Pressure(slices.MinFunc(heldHPa, func(a, b float64) int {
		return int(math.Abs(a-usual.HPa) - math.Abs(b-usual.HPa))
	}))
}

func (found *inspection) sample(place places.Place) (windSample, error) {
	east, north, cover := found.spline.WindAt(place.LatLon)
	if cover == field.Outside {
		return windSample{}, fmt.Errorf("%s is outside the wind, which covers %s", place.Name, found.wind.Grid.Extent())
	}
	if cover == field.Gap && !hasValueAt(found.wind, place.LatLon) {
		east, north = math.NaN(), math.NaN()
	}
	return windSample{place, east, north}, nil
}

// hasValueAt says whether a position is a node of the grid, and that node has wind.
func hasValueAt(wind *grid.Wind, p projection.LatLon) bool {
	g := wind.Grid
	x, y := g.X[0]+math.Mod(p.LonDeg-g.X[0]+720+1e-3, 360)-1e-3, p.LatDeg
	if g.Projection != nil {
		x, y = g.Projection.Forward(p)
	}
	node := func(axis []float64, at float64) int {
		return slices.IndexFunc(axis, func(value float64) bool { return math.Abs(value-at) < (axis[1]-axis[0])/1000 })
	}
	i, j := node(g.X, x), node(g.Y, y)
	return i >= 0 && j >= 0 && !math.IsNaN(float64(wind.EastMs[j*len(g.X)+i]))
}
