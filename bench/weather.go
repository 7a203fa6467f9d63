package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"time"

	"github.com/golang/geo/r3"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

// realWind is a global 2.5° forecast, from which all the others are made.
const realWind = "examples/forecasts/gfs-2011011012-f120.grib2"

var (
	modelRun  = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)
	oneLevel  = []float64{250}
	allLevels = []float64{150, 200, 250, 300, 350, 400, 500, 700, 850}
)

// mesh is a GRIB grid with its points in the order of scanning.
type mesh struct {
	section windtest.Section
	points  []projection.LatLon
}

func regular(columns int) func() mesh {
	return func() mesh {
		stepDeg := 360 / float64(columns)
		lats, lons := layout.Even(90, -stepDeg, columns/2+1), layout.Even(0, stepDeg, columns)
		return mesh{windtest.LatLon2(lats, lons), windtest.Rows(lats, lons)}
	}
}

// gaussian has about 1°.
func gaussian() mesh {
	const template, halfRows = 40, 90
	lats, lons := layout.GaussianLatitudes(halfRows), layout.Even(0, 1, 360)
	return mesh{windtest.LatLon2(lats, lons).With(13, 14, template).With(68, 71, halfRows), windtest.Rows(lats, lons)}
}

// lambert covers North America every 25 km.
func lambert() (m mesh) {
	const template, side, stepM, meridianDeg, parallelDeg = 30, 281, 25_000, 265, 40
	conic := layout.NewLambert(layout.Earth{RadiusM: 6371229}, meridianDeg, parallelDeg, parallelDeg)
	middleX, middleY := conic.Forward(projection.LatLon{LatDeg: parallelDeg, LonDeg: meridianDeg - 360})
	for _, y := range layout.Even(middleY-stepM*(side/2), stepM, side) {
		for _, x := range layout.Even(middleX-stepM*(side/2), stepM, side) {
			m.points = append(m.points, conic.Inverse(x, y))
		}
	}
	m.section = windtest.Grid2(template, 81, side, side).Micro(39, m.points[0].LatDeg).Micro(43, m.points[0].LonDeg+360).Set(47, 0x30).
		Micro(52, meridianDeg).With(56, 59, 1000*stepM).With(60, 63, 1000*stepM).Set(65, 0x40).Micro(66, parallelDeg).Micro(70, parallelDeg)
	return m
}

// weather is a stand-in forecast: the real one drifting east, with eddies. Each member lies a little east or west.
type weather struct {
	name           string
	mesh           func() mesh
	levelsHPa      []float64
	steps, members int
	// analyses makes the steps a series of model runs, six hours apart. A forecast's are three hours apart.
	analyses bool
	// eddiesMs is their root mean square.
	eddiesMs float64
}

var (
	fine         = weather{name: "fine", mesh: regular(1440), levelsHPa: allLevels, steps: 10, eddiesMs: 0.35}
	oneDegree    = weather{name: "degree", mesh: regular(360), levelsHPa: allLevels, steps: 1}
	onGaussian   = weather{name: "gaussian", mesh: gaussian, levelsHPa: allLevels, steps: 1}
	onLambert    = weather{name: "lambert", mesh: lambert, levelsHPa: allLevels, steps: 1, eddiesMs: 0.35}
	coarseSteps  = weather{name: "steps", mesh: regular(144), levelsHPa: oneLevel, steps: 16}
	tenMembers   = weather{name: "members", mesh: regular(360), levelsHPa: allLevels, steps: 1, members: 10}
	yearsWeather = weather{name: "year", mesh: regular(144), levelsHPa: oneLevel, steps: 4 * 365, analyses: true}
)

// wind writes a forecast, unless it is there, and returns the pattern of its files.
func (b *bench) wind(w weather) string {
	if _, err := os.Stat(b.scratch(w.name)); err != nil {
		b.check(b.writeWeather(w))
	}
	return b.scratch(w.name + "/*.grib2")
}

func (b *bench) writeWeather(w weather) error {
	source, err := ingest.Open(b.ctx, []string{realWind}, ingest.Options{Humidity: true})
	if err != nil {
		return err
	}
	defer source.Close()
	m := w.mesh()
	eddies := eddiesAt(m.points, w.eddiesMs)
	for _, hPa := range w.levelsHPa {
		level, err := b.readLevel(source, units.Pressure(hPa))
		if err != nil {
			return err
		}
		for i := range w.steps * max(1, w.members) {
			step, member := i%w.steps, i/w.steps
			run, leadHours := modelRun, 3*step
			if w.analyses {
				run, leadHours = modelRun.Add(time.Duration(6*step)*time.Hour), 0
			}
			var messages []byte
			for k, values := range level.sample(m.points, eddies, 1.5*float64(step)+2.5*math.Sin(float64(member))) {
				product := windtest.Product2(parameters[k], hPa, leadHours)
				if w.members > 0 {
					product = product.Member(member)
				}
				messages = append(messages, windtest.Message2(run, m.section, windtest.Field2{Product: product, Values: values})...)
			}
			b.write(fmt.Sprintf("%s/%g-%d.grib2", w.name, hPa, i), messages)
		}
	}
	return b.ctx.Err()
}

var parameters = [...]int{windtest.U, windtest.V, windtest.Temperature, windtest.RelativeHumidity}

// realLevel is one level of the real forecast.
type realLevel struct {
	wind                   *field.Field
	temperatureK, humidity []float32
}

func (b *bench) readLevel(source *ingest.Source, level units.Level) (realLevel, error) {
	wind, err1 := source.Load(b.ctx, level, time.Time{}, field.Temperature)
	layers, err2 := source.Humidity(b.ctx)
	if err := cmp.Or(err1, err2); err != nil {
		return realLevel{}, err
	}
	// Humidity is given only at the heights of contrails.
	moist := units.Pressure(min(level.HPa, layers.Levels[len(layers.Levels)-1].HPa))
	scalars, err1 := layers.Load(b.ctx, moist, layers.Times[0])
	fitted, err2 := field.Fit(wind)
	return realLevel{fitted, wind.TemperatureK, scalars[grid.Humidity]}, cmp.Or(err1, err2)
}

// sample returns the values of each of the parameters, once the weather has drifted east.
func (l realLevel) sample(points []projection.LatLon, eddies []r3.Vector, driftDeg float64) (values [len(parameters)][]float64) {
	for i, p := range points {
		p.LonDeg -= driftDeg
		eastMs, northMs, _ := l.wind.WindAt(p)
		for k, value := range [...]float64{eastMs + eddies[i].X, northMs + eddies[i].Y, l.bilinear(l.temperatureK, p), 100 * l.bilinear(l.humidity, p)} {
			values[k] = append(values[k], math.Round(10*value)/10)
		}
	}
	return values
}

func (l realLevel) bilinear(values []float32, p projection.LatLon) float64 {
	g := l.wind.Grid()
	stepDeg := g.X[1] - g.X[0]
	x, y := math.Mod(p.LonDeg-g.X[0]+36_000, 360)/stepDeg, (p.LatDeg-g.Y[0])/stepDeg
	column, row := int(x), min(int(y), len(g.Y)-2)
	along := func(row []float32) float64 {
		west, east := float64(row[column]), float64(row[(column+1)%len(g.X)])
		return west + (x-float64(column))*(east-west)
	}
	south, north := along(values[row*len(g.X):]), along(values[(row+1)*len(g.X):])
	return south + (y-float64(row))*(north-south)
}

// eddiesAt returns the east and north parts of a sum of random waves, 70 to 220 km long.
func eddiesAt(points []projection.LatLon, sizeMs float64) []r3.Vector {
	const waves = 32
	random := rand.New(rand.NewPCG(1, 1))
	direction := func() r3.Vector {
		return r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}.Normalize()
	}
	var numbers, amplitudes [waves]r3.Vector
	for k := range waves {
		numbers[k] = direction().Mul(2 * math.Pi * projection.MeanRadiusM / (70e3 + 150e3*random.Float64()))
		// A wave gives each of three components a sixth of its squared amplitude.
		amplitudes[k] = direction().Mul(sizeMs * math.Sqrt(6.0/waves))
	}
	eddies := make([]r3.Vector, len(points))
	for i, p := range points {
		frame := p.Frame()
		for k := range waves {
			eddies[i] = eddies[i].Add(frame.Local(amplitudes[k]).Mul(math.Sin(numbers[k].Dot(frame.Point) + float64(k))))
		}
	}
	return eddies
}
