package spline

import (
	"math"
	"sync"
	"unsafe"

	"zermelo/internal/bulk"
	"zermelo/internal/grid"
)

// packedCoefficient counts each channel in its field's unit. That moves the wind by about 10⁻³ m/s.
type packedCoefficient [4]int16

// leastPackedNodes leaves a small grid alone, since its memory does not matter.
const leastPackedNodes = 200_000

var spareCoefficients = sync.Pool{New: func() any { return new([]coefficient) }}

// FitPacked is [FitForFlight] in half the memory, if the grid is large.
func FitPacked(w *grid.Wind) (*Field, error) {
	if w.Grid.Len() < leastPackedNodes {
		return FitForFlight(w)
	}
	spare := spareCoefficients.Get().(*[]coefficient)
	defer spareCoefficients.Put(spare)
	f, err := fit(w, true, *spare)
	if err != nil {
		return nil, err
	}
	*spare = f.coefficients
	f.pack()
	return f, nil
}

// Bytes returns the memory that the field's coefficients take.
func (f *Field) Bytes() int { return len(f.x.nodes) * len(f.y.nodes) * f.coefficientBytes() }

func (f *Field) coefficientBytes() int {
	if f.packed != nil {
		return int(unsafe.Sizeof(packedCoefficient{}))
	}
	return int(unsafe.Sizeof(coefficient{}))
}

func (f *Field) pack() {
	const most, calm = math.MaxInt16 - 1, 1e-20
	top := largest(f.coefficients)
	perWind, perSquare := most/max(top.x, top.y, top.z, calm), most/max(top.square, calm)
	f.packed = bulk.Make[packedCoefficient](len(f.coefficients))
	pack(f.packed, f.coefficients, &coefficient{perWind, perWind, perWind, perSquare})
	f.coefficients, f.unit = nil, channels{1 / float64(perWind), 1 / float64(perWind), 1 / float64(perWind), 1 / float64(perSquare)}
}

// largestGo returns the greatest size of each channel. It is the portable twin of the vector code.
func largestGo(values []coefficient) (top coefficient) {
	for _, c := range values {
		top = coefficient{max(top.x, c.x, -c.x), max(top.y, c.y, -c.y), max(top.z, c.z, -c.z), max(top.square, c.square, -c.square)}
	}
	return top
}

// packGo counts the values in units. It is the portable twin of the vector code.
func packGo(out []packedCoefficient, values []coefficient, perUnit *coefficient) {
	count := func(v float32) int16 { return int16(math.RoundToEven(float64(v))) }
	for i, c := range values {
		out[i] = packedCoefficient{count(c.x * perUnit.x), count(c.y * perUnit.y), count(c.z * perUnit.z), count(c.square * perUnit.square)}
	}
}

// start returns the first coefficient, for the vector code.
func (f *Field) start() unsafe.Pointer {
	if f.packed != nil {
		return unsafe.Pointer(&f.packed[0])
	}
	return unsafe.Pointer(&f.coefficients[0])
}

// unpacked is the coefficients of one stencil.
type unpacked [6 * 6]coefficient

// unpack returns the stencil with its coefficients in room.
func (f *Field) unpack(s stencil, room *unpacked) stencil {
	unit := narrow(f.unit)
	for j := range 6 {
		for i, p := range f.packed[s.index+j*s.stride:][:6] {
			room[6*j+i] = coefficient{float32(p[0]) * unit.x, float32(p[1]) * unit.y, float32(p[2]) * unit.z, float32(p[3]) * unit.square}
		}
	}
	s.first, s.stride = &room[0], 6
	return s
}

// sumValue adds the field's spline over a stencil, times a weight, to out.
func (f *Field) sumValue(s *stencil, weight float64, out *channels) {
	s.weight = weight
	if f.packed != nil {
		own := f.unpack(*s, new(unpacked))
		addValue(&own, out)
		return
	}
	s.first = &f.coefficients[s.index]
	addValue(s, out)
}

// sumJet is sumValue with derivatives.
func (f *Field) sumJet(s *stencil, weight float64, out *jet) {
	s.weight = weight
	if f.packed != nil {
		own := f.unpack(*s, new(unpacked))
		addJet(&own, out)
		return
	}
	s.first = &f.coefficients[s.index]
	addJet(s, out)
}
