package layout

import "math"

// Flow is how much a wind spreads and spins, each as a root mean square over the grid. Only their
// ratios have meaning.
type Flow struct{ Divergence, Vorticity float64 }

// Flow measures an arranged wind at the scale of weather systems, from a lattice of its nodes:
//
//	divergence = (∂u/∂x + ∂(v cos φ)/∂y) / cos φ      vorticity = (∂v/∂x − ∂(u cos φ)/∂y) / cos φ
//
// where x and y are longitude and latitude. On a conformal map cos φ is left out. It is not ok for
// a grid too small to hold a trough.
func (l *Layout) Flow(u, v []float32, alongGrid bool) (f Flow, ok bool) {
	const (
		reachKm      = 200 // of a difference; below it divergence rivals vorticity
		mostPerAxis  = 32
		fewestPoints = 36
		polarDeg     = 75
		kmPerDeg     = 111.2
	)
	xs, ys := l.Grid.X, l.Grid.Y
	_, onMap := l.mapping.(Conic)
	unitKm := kmPerDeg
	if onMap {
		unitKm = 1e-3
	}
	lattice := func(axis []float64) (reach, stride int) {
		nodeKm := unitKm * (axis[len(axis)-1] - axis[0]) / float64(len(axis)-1)
		reach = max(1, int(math.Round(min(reachKm/nodeKm, float64(len(axis))))))
		return reach, max(reach, len(axis)/mostPerAxis)
	}
	cos := func(j int) float64 {
		if onMap {
			return 1
		}
		return math.Cos(ys[j] * radPerDeg)
	}
	// As a complex number, the wind along the grid's axes.
	wind := func(i, j int) complex128 {
		w := complex(float64(u[j*len(xs)+i]), float64(v[j*len(xs)+i]))
		if l.mapping != nil && !alongGrid {
			sin, cos := l.mapping.Turn(xs[i], ys[j])
			w *= complex(cos, sin)
		}
		return w
	}
	di, strideI := lattice(xs)
	dj, strideJ := lattice(ys)
	count := 0
	for j := dj; j+dj < len(ys); j += strideJ {
		for i := di; i+di < len(xs) && (onMap || math.Abs(ys[j]) < polarDeg); i += strideI {
			alongX := (wind(i+di, j) - wind(i-di, j)) / complex((xs[i+di]-xs[i-di])*cos(j), 0)
			alongY := (wind(i, j+dj)*complex(cos(j+dj), 0) - wind(i, j-dj)*complex(cos(j-dj), 0)) / complex((ys[j+dj]-ys[j-dj])*cos(j), 0)
			if divergence, vorticity := real(alongX)+imag(alongY), imag(alongX)-real(alongY); !math.IsNaN(divergence + vorticity) {
				f.Divergence, f.Vorticity, count = f.Divergence+divergence*divergence, f.Vorticity+vorticity*vorticity, count+1
			}
		}
	}
	return Flow{math.Sqrt(f.Divergence / float64(count)), math.Sqrt(f.Vorticity / float64(count))}, count >= fewestPoints
}
