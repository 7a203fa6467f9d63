package spline

import (
	"math"
	"slices"

	"zermelo/internal/grid"
	"zermelo/projection"
)

// nodeSetter turns a wind's values into the spline's channels, a row at a time.
type nodeSetter struct {
	*Field
	wind           *grid.Wind
	sinLon, cosLon []float32 // of a plain grid's columns
	unitK          []float32 // a row of ones, which stands for a temperature that is not given
	missing        []int     // grid indices
}

func (f *Field) newNodeSetter(w *grid.Wind) *nodeSetter {
	s := &nodeSetter{Field: f, wind: w, unitK: slices.Repeat([]float32{1}, len(w.Grid.X))}
	for _, lon := range w.Grid.X {
		sin, cos := math.Sincos(lon * projection.RadPerDeg)
		s.sinLon, s.cosLon = append(s.sinLon, float32(sin)), append(s.cosLon, float32(cos))
	}
	f.baseSquare = 1 / (projection.MeanRadiusM * projection.MeanRadiusM)
	if i := slices.IndexFunc(w.TemperatureK, func(k float32) bool { return usable(0, 0, k) }); i >= 0 {
		f.baseSquare *= float64(w.TemperatureK[i])
	}
	return s
}

func usable(eastMs, northMs, temperatureK float32) bool {
	return eastMs*eastMs+northMs*northMs+temperatureK < math.MaxFloat32 && temperatureK > 0
}

// setRow sets the nodes of the grid's row j, but for those that are missing.
func (s *nodeSetter) setRow(j int) {
	columns := len(s.grid.X)
	row, temperatures := s.row(ghosts + j)[ghosts:][:columns], s.unitK
	easts, norths := s.wind.EastMs[j*columns:][:columns], s.wind.NorthMs[j*columns:][:columns]
	if s.hasTemperature {
		temperatures = s.wind.TemperatureK[j*columns:][:columns]
	}
	if s.grid.Projection == nil && s.setParallel(row, s.grid.Position(0, j).Frame(), easts, norths, temperatures) {
		return
	}
	for i := range row {
		if !usable(easts[i], norths[i], temperatures[i]) {
			s.missing = append(s.missing, j*columns+i)
			continue
		}
		frame := s.grid.Position(i, j).Frame()
		wind := frame.East.Mul(float64(easts[i])).Add(frame.North.Mul(float64(norths[i]))).Mul(frame.RadPerM)
		square := frame.RadPerM * frame.RadPerM * float64(temperatures[i])
		row[i] = narrow(channels{wind.X, wind.Y, wind.Z, square - s.baseSquare})
		s.topWind, s.topSquare = max(s.topWind, wind.Norm()), max(s.topSquare, square)
	}
}

// parallel is a row of a plain grid, whose nodes share a latitude. The assembly reads its fields by name.
type parallel struct {
	row                                         []coefficient
	easts, norths, temperatures, sinLon, cosLon []float32
	// The map's scale k, k times the sine and cosine of the latitude, k², and the temperature of baseSquare.
	scale, sinLat, cosLat, scale2, baseK float32
	// The results: the largest u² + v² and temperature, and whether any value is not usable.
	topWind2, topK float32
	flawed         bool
}

// setParallel is the quick way to set a row. It reports false if a value is missing.
func (s *nodeSetter) setParallel(row []coefficient, frame projection.Frame, easts, norths, temperatures []float32) bool {
	k := frame.RadPerM
	p := parallel{
		row: row, easts: easts, norths: norths, temperatures: temperatures, sinLon: s.sinLon, cosLon: s.cosLon,
		scale: float32(k), sinLat: float32(k * frame.Point.Z), cosLat: float32(k * frame.North.Z),
		scale2: float32(k * k), baseK: float32(s.baseSquare / (k * k)),
	}
	fillParallel(&p)
	if p.flawed {
		return false
	}
	s.topWind, s.topSquare = max(s.topWind, k*math.Sqrt(float64(p.topWind2))), max(s.topSquare, k*k*float64(p.topK))
	return true
}

// fillParallelGo sets the nodes from first on to k·(u·east + v·north) and k²·T. It is the portable twin of the vector code.
func fillParallelGo(p *parallel, first int) {
	for i := first; i < len(p.row); i++ {
		u, v, kelvin := p.easts[i], p.norths[i], p.temperatures[i]
		along, inward := u*p.scale, v*p.sinLat
		p.row[i] = coefficient{-along*p.sinLon[i] - inward*p.cosLon[i], along*p.cosLon[i] - inward*p.sinLon[i], v * p.cosLat, (kelvin - p.baseK) * p.scale2}
		p.topWind2, p.topK, p.flawed = max(p.topWind2, u*u+v*v), max(p.topK, kelvin), p.flawed || !usable(u, v, kelvin)
	}
}
