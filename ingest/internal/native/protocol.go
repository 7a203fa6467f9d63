// Package native runs ecCodes and libnetcdf in a child process, so that a crash or an endless
// loop on a damaged file becomes an error. The child is this same program, started again.
package native

import (
	"errors"
	"unsafe"
)

// ErrMissingLibrary is wrapped by the error for a C library that cannot be loaded.
var ErrMissingLibrary = errors.New("a C library is missing")

// ErrCannotStart is wrapped by the error for a child process that cannot be started.
var ErrCannotStart = errors.New("cannot start the process that reads wind files")

type operation int

const (
	decodeGRIB operation = iota + 1
	nameGRIB
	versionGRIB
	versionNetCDF
	describeNetCDF
	readNetCDF
)

type request struct {
	Operation operation
	Message   []byte // one GRIB field
	Values    int    // how many values the answer must have
	Path      string
	Slab      Slab
	// ChunkCacheBytes is the [Worker]'s.
	ChunkCacheBytes int

	into []byte // where the parent wants the answer's numbers
}

type response struct {
	Failure        string
	MissingLibrary bool
	Text           string
	Groups         []Group
	// numbers follow the rest as bare bytes, since gob would copy them three times. There are as
	// many as were asked for, or none after a failure.
	numbers []byte
}

// Group is a NetCDF file's root or one of its groups.
type Group struct {
	Path       string // empty for the root, else such as "forecast/upper"
	Attributes Attributes
	Variables  []Variable
}

// Variable describes a NetCDF variable.
type Variable struct {
	Name       string
	Type       Type
	Dimensions []Dimension
	Attributes Attributes
}

// Dimension is a NetCDF dimension.
type Dimension struct {
	Name string
	Len  int
}

// Attributes are NetCDF attributes by name.
type Attributes map[string]Attribute

// Attribute holds text or numbers.
type Attribute struct {
	Type    Type
	Text    string
	Numbers []float64
}

// Type is libnetcdf's nc_type.
type Type int32

// The atomic types.
const (
	Byte Type = iota + 1
	Char
	Short
	Int
	Float
	Double
	UByte
	UShort
	UInt
	Int64
	UInt64
	String
)

// IsNumeric says whether values of the type can be read as numbers.
func (t Type) IsNumeric() bool { return t >= Byte && t <= UInt64 && t != Char }

// Slab is a block of a NetCDF variable.
type Slab struct {
	Group, Variable string
	Start, Count    []int
}

func toBytes[T float32 | float64](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(T(0))))
}

// scratch is memory that the child uses again for each answer. Fresh pages cost more than decoding.
type scratch []float64

func (s *scratch) take(size int) []float64 {
	if size > len(*s) {
		*s = make([]float64, size)
	}
	return (*s)[:size]
}
