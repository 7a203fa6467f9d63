package medium

import "github.com/golang/geo/r3"

const (
	// Abreast single-precision numbers fill one AVX2 register.
	Abreast = 8
	// MostGroups are asked for at once. Their work overlaps, and still fits the nearest cache.
	MostGroups = 4
)

// Lanes holds one number for each ray of a group.
type Lanes [Abreast]float32

// Everywhere returns lanes that all hold v.
func Everywhere(v float64) (l Lanes) {
	for i := range l {
		l[i] = float32(v)
	}
	return l
}

// VectorLanes holds one vector for each ray of a group.
type VectorLanes struct{ X, Y, Z Lanes }

// Set stores one ray's vector.
func (v *VectorLanes) Set(lane int, to r3.Vector) {
	v.X[lane], v.Y[lane], v.Z[lane] = float32(to.X), float32(to.Y), float32(to.Z)
}

// Get returns one ray's vector.
func (v *VectorLanes) Get(lane int) r3.Vector {
	return r3.Vector{X: float64(v.X[lane]), Y: float64(v.Y[lane]), Z: float64(v.Z[lane])}
}

// AirLanes holds one [Air] for each ray of a group.
type AirLanes struct {
	Wind     VectorLanes
	Airspeed Lanes
}

// Group is the arguments and the results of [Medium.Derivatives] for rays that fly abreast.
type Group struct {
	Point, Direction           VectorLanes
	Air, Ahead, Left, LeftLeft AirLanes
	// AheadLeft is the mixed second derivative, with which the results can be moved to a point close by.
	AheadLeft AirLanes
	// Irregular is made non-zero, and never zero, for a ray that must be asked about by itself: one at or
	// beyond the edge of the data, for instance. Its results mean nothing.
	Irregular [Abreast]uint32
}

// Batch is a medium on the sphere that may also answer for many rays at once, in single precision.
// That places a ray to within about 3·10⁻⁷ rad, or 2 m on the Earth.
type Batch interface {
	// CanBatch reports whether DerivativesAbreast may be called.
	CanBatch() bool
	// DerivativesAbreast fills in the results of one to [MostGroups] groups, with the wind times windSign.
	DerivativesAbreast(groups []Group, t float64, windSign float32)
}

// Steady is a medium whose air does not change, and which answers for many points far sooner than for each alone.
type Steady interface {
	// IsSteady reports whether AtAll may be called.
	IsSteady() bool
	// AtAll is [Medium.At] for each point, in single precision as for a [Batch].
	AtAll(points []r3.Vector, airs []Air, known []bool)
}

// AsSteady returns the medium if it is steady, and else nil.
func AsSteady(m Medium) Steady {
	if steady, ok := m.(Steady); ok && steady.IsSteady() {
		return steady
	}
	return nil
}

// Rewound returns a medium with time running backwards from a moment, and so with the wind reversed.
func Rewound(m Medium, from float64) Medium { return &rewound{m, from} }

type rewound struct {
	Medium
	from float64
}

func (r *rewound) At(x r3.Vector, t float64) (air Air, known bool) {
	air, known = r.Medium.At(x, r.from-t)
	air.Wind = air.Wind.Mul(-1)
	return air, known
}

func (r *rewound) Derivatives(x, ahead r3.Vector, t float64, out *AirDerivatives) (known bool) {
	known = r.Medium.Derivatives(x, ahead, r.from-t, out)
	for _, air := range [4]*Air{&out.Air, &out.Ahead, &out.Left, &out.LeftLeft} {
		air.Wind = air.Wind.Mul(-1)
	}
	return known
}

func (r *rewound) CanBatch() bool {
	batch, ok := r.Medium.(Batch)
	return ok && batch.CanBatch()
}

func (r *rewound) DerivativesAbreast(groups []Group, t float64, windSign float32) {
	r.Medium.(Batch).DerivativesAbreast(groups, r.from-t, -windSign)
}
