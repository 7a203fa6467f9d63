// Package grib lists the wind, temperature and humidity in a GRIB file of either edition. It frames the
// messages and reads their headers itself, which is fast and finds damage. ecCodes unpacks the values,
// but for simple and complex packing.
package grib

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/internal/grid/layout"
)

const (
	// maxGrids is far above the eight tiles of a WAFS file. Each grid takes memory.
	maxGrids = 64
	// maxParameters is ten times what a GFS file holds. ecCodes may be asked to name each.
	maxParameters = 2000
)

// location is where a field lies in its file.
type location struct {
	edition, discipline int
	offset              int64
	parts               []span
	simple              simplePacking
	complex             complexPacking
}

type variableKey struct {
	quantity catalog.Quantity
	grid     string
}

// index gathers a file's contents.
type index struct {
	catalog.Contents
	file   io.ReaderAt
	worker *native.Worker
	wanted catalog.Wanted

	locations []location // of the fields, by their Index
	variables map[variableKey]*catalog.Variable
	grids     map[string]laidOut
	examples  []location // one field of each parameter
	meanings  map[parameter]meaning
	editions  [3]bool
}

type laidOut struct {
	layout       *layout.Layout
	gridRelative bool
	notes        []string
	err          error
}

type meaning struct {
	quantity catalog.Quantity
	wanted   bool
}

// Read lists a file. The file and the worker must stay open while its fields are read. To salvage
// is to list the whole messages of a damaged file, where it would be refused.
func Read(ctx context.Context, file io.ReaderAt, size int64, wanted catalog.Wanted, salvage bool, worker *native.Worker) (*catalog.Contents, error) {
	x := &index{
		file: file, worker: worker, wanted: wanted,
		variables: map[variableKey]*catalog.Variable{}, grids: map[string]laidOut{}, meanings: map[parameter]meaning{},
	}
	scanner := scanner{file: file, size: size}
	for {
		err := scanner.scan(func(f frame) error { return x.add(ctx, f) })
		if err == nil {
			break
		}
		if !salvage || !errors.Is(err, catalog.ErrDamaged) && !errors.Is(err, catalog.ErrCutShort) {
			return nil, err
		}
		x.Damage = cmp.Or(x.Damage, err)
	}
	switch {
	case x.editions[1] && x.editions[2]:
		x.Format = "GRIB 1 and 2"
	case x.editions[1]:
		x.Format = "GRIB 1"
	default:
		x.Format = "GRIB 2"
	}
	x.Names = x.names
	return &x.Contents, nil
}

func (x *index) add(ctx context.Context, f frame) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	x.editions[f.edition] = true
	where := location{f.edition, f.discipline, f.offset, f.parts, simplePackingOf(f), complexPackingOf(f)}
	what, centre := parameter1(f.product), f.product.at(5)
	if f.edition == 2 {
		what = parameter2(f)
		centre = what.centre
	}
	m, err := x.meaning(ctx, what, where)
	if err != nil || !m.wanted {
		return err
	}
	p := readProduct(f)
	if p.damage != nil {
		return p.damage
	}
	if p.obstacle.Text != "" {
		x.PassOver(m.quantity, p.obstacle)
		return nil
	}
	if p.Variable, err = x.variable(m.quantity, f); errors.Is(err, catalog.ErrDamaged) {
		return err
	} else if err != nil {
		x.PassOver(m.quantity, catalog.Unusable(err))
		return nil
	}
	if len(x.Fields) == catalog.MaxFields {
		return catalog.ErrTooManyFields
	}
	if x.Producer == "" {
		x.Producer = centreName(centre)
	}
	p.Index = len(x.locations)
	x.Fields, x.locations = append(x.Fields, p.Field), append(x.locations, where)
	return nil
}

// shortNames are ecCodes'.
var shortNames = map[string]catalog.Quantity{
	"u": catalog.U, "v": catalog.V, "t": catalog.Temperature, "q": catalog.SpecificHumidity, "r": catalog.RelativeHumidity,
}

// meaning says which quantity a parameter is, if any. ecCodes is asked only about the user's names
// and unusual tables, since its first name takes longer than all the rest.
func (x *index) meaning(ctx context.Context, p parameter, where location) (meaning, error) {
	m, known := x.meanings[p]
	if known {
		return m, nil
	}
	if len(x.meanings) == maxParameters {
		return m, fmt.Errorf("holds more than the limit of %d parameters. Keep only the wind: grib_copy -w shortName=u/v/t IN OUT", maxParameters)
	}
	if p.edition == 1 {
		m.quantity, m.wanted, known = quantity1(p)
	} else {
		m.quantity, m.wanted = quantity2(p)
		known = true
	}
	if !known || x.wanted.Names != (catalog.Names{}) {
		name, err := x.name(ctx, where)
		if err != nil {
			return m, err
		}
		if !known {
			m.quantity, m.wanted = shortNames[name]
		}
		if q := slices.IndexFunc(x.wanted.Names[:], func(chosen string) bool { return chosen != "" && strings.EqualFold(chosen, name) }); q >= 0 {
			m = meaning{catalog.Quantity(q), true}
		} else if x.wanted.Replace(m.quantity) {
			m.wanted = false
		}
	}
	m.wanted = m.wanted && x.wanted.Lists(m.quantity)
	x.meanings[p], x.examples = m, append(x.examples, where)
	return m, nil
}

func (x *index) variable(q catalog.Quantity, f frame) (*catalog.Variable, error) {
	key := variableKey{q, string(f.grid)}
	if v := x.variables[key]; v != nil {
		return v, nil
	}
	g, seen := x.grids[key.grid]
	if !seen {
		if len(x.grids) == maxGrids {
			return nil, fmt.Errorf("holds more than the limit of %d grids. Keep one", maxGrids)
		}
		g = layOut(f)
		x.grids[key.grid] = g
	}
	if g.err != nil {
		return nil, g.err
	}
	v := &catalog.Variable{Quantity: q, Name: q.String(), Layout: g.layout, GridRelative: g.gridRelative, Notes: g.notes}
	v.Regridded = g.gridRelative && g.layout.Grid.Projection == nil // CDO keeps the flag
	v.Read = func(ctx context.Context, index int) (values []float32, err error) {
		if simple := x.locations[index].simple; simple.count == g.layout.Stored && ctx.Err() == nil {
			if values, err = simple.unpack(x.file); err != nil {
				return nil, fmt.Errorf("cannot be read: %w", err)
			}
			return values, nil
		}
		if complex := x.locations[index].complex; complex.count == g.layout.Stored && ctx.Err() == nil {
			if values = complex.unpack(x.file); values != nil {
				return values, nil
			}
		}
		err = x.ask(ctx, x.locations[index], func(message []byte) error {
			values, err = x.worker.DecodeGRIB(ctx, message, g.layout.Stored)
			return err
		})
		return values, err
	}
	x.variables[key] = v
	return v, nil
}

func readProduct(f frame) product {
	if f.edition == 1 {
		return product1(f)
	}
	return product2(f)
}

func layOut(f frame) laidOut {
	read := grid2
	if f.edition == 1 {
		read = grid1
	}
	section, err := read(f.grid)
	if err != nil {
		return laidOut{err: err}
	}
	section.packed = simplePackingOf(f).count
	l, err := section.layout()
	return laidOut{l, section.gridRelative, section.notes, err}
}

// ask hands a field to ecCodes, and words a failure.
func (x *index) ask(ctx context.Context, where location, call func(message []byte) error) error {
	message, err := assemble(x.file, where.edition, where.discipline, where.parts)
	if err == nil {
		err = call(message)
	}
	if err != nil {
		return catalog.LibraryFailure(ctx, fmt.Sprintf("the GRIB message at byte %d", where.offset), err)
	}
	return nil
}

func (x *index) name(ctx context.Context, where location) (name string, err error) {
	err = x.ask(ctx, where, func(message []byte) error {
		name, err = x.worker.NameGRIB(ctx, message)
		return err
	})
	return name, err
}

// names lists the parameters that ecCodes can name.
func (x *index) names(ctx context.Context) (names []string) {
	for _, where := range x.examples {
		name, err := x.name(ctx, where)
		if err != nil {
			break
		}
		if name != "~" && name != "unknown" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
