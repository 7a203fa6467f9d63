// Package catalog is what the readers of GRIB and NetCDF say about a file: which fields of the
// weather it holds, and how to read each.
package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"zermelo/ingest/internal/native"
	"zermelo/internal/grid/layout"
)

// MaxFields bounds the index of one source. Two years of hourly u, v and t on 37 levels fit.
const MaxFields = 2_000_000

// ErrTooManyFields refuses a source past MaxFields.
var ErrTooManyFields = fmt.Errorf("holds more than the limit of %d fields; cut it down to the times and levels needed", MaxFields)

// Quantity is what a field measures.
type Quantity uint8

// The quantities. Speed and Direction stand in for U and V where a file lacks those.
const (
	U Quantity = iota
	V
	Temperature
	Speed
	Direction        // whence the wind blows, in degrees clockwise from true north
	SpecificHumidity // in kg/kg
	RelativeHumidity // in per cent, over ice or over water
	ContrailForcing  // effective, in J/m
	Quantities
)

func (q Quantity) String() string {
	return [...]string{"u", "v", "temperature", "wind speed", "wind direction", "specific humidity", "relative humidity", "contrail forcing"}[q]
}

// IsWind tells the wind's quantities from the scalar fields.
func (q Quantity) IsWind() bool { return q <= Direction && q != Temperature }

// IsHumidity says whether the quantity is either kind of humidity.
func (q Quantity) IsHumidity() bool { return q == SpecificHumidity || q == RelativeHumidity }

// Wanted says what a reader is to list. It does not look at other fields, so their faults refuse no file.
type Wanted struct {
	Names
	Humidity  bool // beside wind and temperature
	Contrails bool // in place of all else
}

// Lists says whether a quantity is wanted.
func (w Wanted) Lists(q Quantity) bool {
	if w.Contrails || q == ContrailForcing {
		return w.Contrails && q == ContrailForcing
	}
	return w.Humidity || !q.IsHumidity()
}

// Names are the variables that the user chose for U, V and Temperature. An empty one is left to the reader.
type Names [3]string

// Replace says whether the user's choice takes the place of whatever else would count as a quantity.
func (n Names) Replace(q Quantity) bool {
	if q == Speed || q == Direction {
		return n[U] != "" || n[V] != ""
	}
	return int(q) < len(n) && n[q] != ""
}

// NoMember marks a field that is not one of an ensemble's members.
const NoMember = -1

// Sign tells apart the two members of a pair, which some ensembles give one number.
type Sign int8

// The signs of a member's perturbation.
const (
	Negative Sign = iota - 1
	Unsigned
	Positive
)

// Unlabelled is the pressure of a field whose file does not say which level it is.
const Unlabelled = 0

// MaxHPa is above the pressure of any level that a model extrapolates to.
const MaxHPa = 1200

// Product orders fields that differ in nothing else. The lowest is used.
type Product uint8

// The products.
const (
	Analysis Product = iota
	Forecast
	TimeMean
	EnsembleMean
)

// Variable is what fields have in common.
type Variable struct {
	Quantity Quantity
	Name     string
	Layout   *layout.Layout
	// GridRelative says that U and V run along the grid's axes, not east and north.
	GridRelative bool
	// Regridded says that a latitude/longitude grid may have been made from a projected one in GRIB.
	Regridded bool
	// Packed says that the values are stored as scaled whole numbers of a fixed size, which can overflow.
	Packed bool
	// Celsius says that the file labels a temperature so.
	Celsius bool
	// Notes are for the user when a field is read.
	Notes []string
	// Read returns a field's values in the file's order, speeds in m/s, with NaN where missing.
	Read func(ctx context.Context, index int) ([]float32, error)
}

// Field is one quantity at one level and time.
type Field struct {
	*Variable
	Index      int // for Read
	HPa        float64
	Valid, Run time.Time // zero where the file names none
	Member     int
	Control    bool
	Sign       Sign
	Product    Product
}

// Contents lists a file.
type Contents struct {
	Format   string
	Producer string
	Fields   []Field
	// Unusable says why wind in the file was passed over; UnusableScalar, why each other quantity was.
	Unusable       []Obstacle
	UnusableScalar [Quantities]error
	// Names lists the file's variables, for a refusal. It may be nil.
	Names func(context.Context) []string
	Notes []string
	// Damage is the first fault that the reader passed over, if it was asked to salvage the rest.
	Damage error
}

// HasWind says whether any field is of wind.
func (c *Contents) HasWind() bool {
	return slices.ContainsFunc(c.Fields, func(f Field) bool { return f.Quantity.IsWind() })
}

// PassOver records, once, why a field cannot be used.
func (c *Contents) PassOver(q Quantity, why Obstacle) {
	const maxObstacles = 100
	if !q.IsWind() {
		if why.Nearness == OnPressureLevels {
			c.UnusableScalar[q] = why
		}
	} else if len(c.Unusable) < maxObstacles && !slices.Contains(c.Unusable, why) {
		c.Unusable = append(c.Unusable, why)
	}
}

// ErrDamaged is wrapped by [Damaged].
var ErrDamaged = errors.New("is damaged")

// Damaged words a fault in a file's bytes.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %w. Download it again", ErrDamaged, fmt.Errorf(format, args...))
}

// ErrCutShort is wrapped by [CutShort].
var ErrCutShort = errors.New("is cut short")

// CutShort words the early end of a file.
func CutShort(format string, args ...any) error {
	return fmt.Errorf("%w: %w. Wait for its download to finish, or download it again", ErrCutShort, fmt.Errorf(format, args...))
}

// LibraryFailure words an error of a C library: as damage, unless the file is not to blame.
func LibraryFailure(ctx context.Context, what string, err error) error {
	if ctx.Err() != nil || errors.Is(err, native.ErrMissingLibrary) || errors.Is(err, native.ErrCannotStart) {
		return err
	}
	if text := strings.ToLower(err.Error()); strings.Contains(text, "not enabled") || strings.Contains(text, "filter") || strings.Contains(text, "not turned on") {
		return fmt.Errorf("%s cannot be unpacked: %w. Install a build of the library that has this kind of compression", what, err)
	}
	return Damaged("%s cannot be read: %w", what, err)
}

// List joins items with commas, leaving out the middle of more than most.
func List(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s, … %s (%d in all)", strings.Join(items[:most-1], ", "), items[len(items)-1], len(items))
	}
	return strings.Join(items, ", ")
}

// Printable makes text from a file safe to show on a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, text)
}

// Unturned words the note on wind that shows some sign of having come from a projected grid.
func Unturned(sign string) string {
	return "The wind seems to have been regridded from a projected grid (" + sign + "), along whose axes it usually runs. " +
		"Regridding does not turn it, so unless that was done, its directions are wrong. Give the file that it was made from."
}
