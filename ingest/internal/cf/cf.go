// Package cf lists the weather or the contrails in a NetCDF file, by the CF conventions and, where
// a file does not follow them, by the habits of the usual producers.
package cf

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/native"
	"zermelo/ingest/internal/unpack"
)

// dataset is an open NetCDF file.
type dataset struct {
	path   string
	worker *native.Worker
	wanted catalog.Wanted
	groups []native.Group
	// variables are by their path, such as "u" or "forecast/u".
	variables map[string]*variable
	inOrder   []*variable
	planes    map[string]plane
}

// Read lists a file. The worker must stay open while its fields are read.
func Read(ctx context.Context, part unpack.Part, wanted catalog.Wanted, worker *native.Worker) (*catalog.Contents, error) {
	format, check := "NetCDF 3", checkClassic
	if part.Format == unpack.NetCDF4 {
		format, check = "NetCDF 4", checkHDF5
	}
	if err := check(part.File, part.Size); err != nil {
		return nil, err
	}
	groups, err := worker.DescribeNetCDF(ctx, part.Path)
	if err != nil {
		return nil, catalog.LibraryFailure(ctx, "its header", err)
	}
	d := &dataset{path: part.Path, worker: worker, wanted: wanted, groups: groups, variables: map[string]*variable{}, planes: map[string]plane{}}
	for _, group := range groups {
		for _, described := range group.Variables {
			v := &variable{Variable: described, dataset: d, group: group.Path}
			d.variables[v.path()], d.inOrder = v, append(d.inOrder, v)
		}
	}
	contents, err := d.list(ctx)
	if err != nil {
		return nil, err
	}
	contents.Format, contents.Producer, contents.Names = format, d.producer(), d.names
	return contents, nil
}

// list returns the first group that has wind.
func (d *dataset) list(ctx context.Context) (*catalog.Contents, error) {
	var best *catalog.Contents
	var bestGroup string
	for _, group := range d.groups {
		contents, err := d.listGroup(ctx, group.Path)
		switch {
		case err != nil:
			return nil, err
		case best == nil || !best.HasWind() && (contents.HasWind() || len(best.Fields)+len(best.Unusable) == 0):
			best, bestGroup = contents, group.Path
		case contents.HasWind():
			best.Notes = append(best.Notes, fmt.Sprintf("Several NetCDF groups hold wind, and that of /%s is used. Choose another as in --u-var %s/NAME.",
				catalog.Printable(bestGroup), catalog.Printable(group.Path)))
			return best, nil
		}
	}
	return best, nil
}

// reading is a variable with its fields.
type reading struct {
	guess
	name   string
	fields []catalog.Field
}

func (d *dataset) listGroup(ctx context.Context, group string) (*catalog.Contents, error) {
	contents := new(catalog.Contents)
	var readings [catalog.Quantities][]reading
	total := 0
	for _, v := range d.inOrder {
		if v.group != group {
			continue
		}
		g, ok := v.guess(d.wanted.Names)
		if !ok || !d.wanted.Lists(g.quantity) {
			continue
		}
		fields, err := v.fields(ctx, g, catalog.MaxFields-total)
		if why, ok := errors.AsType[catalog.Obstacle](err); ok {
			contents.PassOver(g.quantity, why)
		} else if err != nil {
			return nil, err
		} else {
			readings[g.quantity], total = append(readings[g.quantity], reading{g, v.label(), fields}), total+len(fields)
		}
	}
	for q, rivals := range readings {
		fields, err := settle(catalog.Quantity(q), rivals)
		if err != nil && q <= int(catalog.V) {
			return nil, err
		} else if err != nil {
			contents.PassOver(catalog.Quantity(q), catalog.Unusable(err))
		}
		contents.Fields = append(contents.Fields, fields...)
	}
	return contents, nil
}

// settle returns the fields of the surest variables for a quantity. There may be several, such as
// one a level, but no two may offer the same level and time.
func settle(q catalog.Quantity, rivals []reading) (fields []catalog.Field, err error) {
	labelled := func(r reading) bool { return r.fields[0].HPa != catalog.Unlabelled }
	if slices.ContainsFunc(rivals, labelled) {
		rivals = slices.DeleteFunc(rivals, func(r reading) bool { return !labelled(r) })
	}
	if len(rivals) == 0 {
		return nil, nil
	}
	surest := slices.MinFunc(rivals, func(a, b reading) int { return int(a.doubt - b.doubt) }).doubt
	if rivals = slices.DeleteFunc(rivals, func(r reading) bool { return r.doubt > surest }); len(rivals) == 1 {
		return rivals[0].fields, nil
	}
	type place struct {
		hPa        float64
		valid, run int64
		member     int
		sign       catalog.Sign
		product    catalog.Product
	}
	mend := "Choose with --u-var, --v-var and --t-var"
	if q > catalog.Direction {
		mend = "Take one out: ncks -x -v NAME IN OUT"
	}
	taken := map[place]string{}
	for _, r := range rivals {
		for _, f := range r.fields {
			at := place{f.HPa, f.Valid.Unix(), f.Run.Unix(), f.Member, f.Sign, f.Product}
			if other, ok := taken[at]; ok && other != r.name {
				return nil, fmt.Errorf("has both %s and %s, either of which could be %v. %s", other, r.name, q, mend)
			}
			taken[at] = r.name
		}
		fields = append(fields, r.fields...)
	}
	return fields, nil
}

// names lists the variables that could lie on a grid.
func (d *dataset) names(context.Context) (names []string) {
	for _, v := range d.inOrder {
		if v.isGridded() && !strings.HasSuffix(v.Name, "_bnds") {
			names = append(names, v.path())
		}
	}
	return names
}

func (d *dataset) global(name string) string { return attribute(d.groups[0].Attributes, name).Text }

func (d *dataset) producer() string {
	for _, name := range []string{"GRIB_centreDescription", "Originating_or_generating_Center", "institution_id", "institution"} {
		switch text := catalog.Printable(d.global(name)); {
		case strings.Contains(text, "European Cent") || strings.Contains(text, "ECMWF"):
			return "ECMWF"
		case strings.Contains(text, "NCEP"):
			return "NCEP"
		case text != "":
			return fmt.Sprintf("%.60s", text)
		}
	}
	if strings.Contains(d.global("history"), "grib_to_netcdf") && strings.Contains(d.global("history"), "ecmwf") {
		return "ECMWF"
	}
	return ""
}

// find returns the variable of a name that is seen from a group: its own, or that of a group around it.
func (d *dataset) find(group, name string) *variable {
	for {
		if v := d.variables[path.Join(group, name)]; v != nil || group == "" {
			return v
		}
		group = group[:max(0, strings.LastIndex(group, "/"))]
	}
}
