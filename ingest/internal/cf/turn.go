package cf

import (
	"strings"

	"zermelo/ingest/internal/catalog"
)

var (
	compassWords  = lazy(`eastward|northward|zonal|meridional|earth`)
	gribHistory   = lazy(`(?i)\.gri?b[12]?\b|cfgrib|wgrib|grib_to_netcdf`)
	turnedHistory = lazy(`rotuvb|rotuvN|projuvLatLon|new_grid_winds earth`)
	// After this the wind has come from another grid, most often a plain one.
	regriddedHistory = lazy(`\bremap`)
	projectedType    = lazy(`^(lambert|polar_stereographic|rotated_|albers)`)
)

// orientation is which way a file's u and v point, and why that is thought.
type orientation struct {
	alongGrid bool
	doubt     string // empty where the file states it
}

func (v *variable) orientation() orientation {
	if flag := v.numbers("GRIB_uvRelativeToGrid"); flag != nil {
		return orientation{alongGrid: flag[0] != 0}
	}
	words, history := v.standardName()+" "+v.lowerName(), v.dataset.global("history")
	switch {
	case strings.Contains(words, "x_wind") || strings.Contains(words, "y_wind") || strings.Contains(words, "grid_"):
		return orientation{alongGrid: true}
	case v.isFromGRIB() && (turnedHistory.matches(history) || regriddedHistory.matches(history)):
		return orientation{false, "since its history shows that the wind was turned or regridded"}
	case v.isFromGRIB() && v.numberOr("table", 0) == narrTable:
		return orientation{false, "as in NCEP's regional reanalysis"}
	case v.isFromGRIB():
		// Converters call u eastward_wind without a look at GRIB's flag, and then drop the flag.
		return orientation{true, "whatever they are called, since the file was converted from GRIB, where that is usual"}
	case compassWords.matches(words):
		return orientation{}
	case compassWords.matches(v.description()):
		return orientation{false, "as their descriptions suggest"}
	}
	return orientation{true, "as models write them"}
}

// narrTable is the GRIB 1 table of the one well-known product whose projected grid has true wind.
const narrTable = 131

// isFromGRIB says whether cfgrib, GDAL, THREDDS, NCL or CDO has left its marks.
func (v *variable) isFromGRIB() bool {
	has := func(name string) bool { return attribute(v.Attributes, name).Type != 0 }
	return has("GRIB_paramId") || has("GRIB_gridType") || has("GRIB_shortName") || v.isBand() || has("Grib_Variable_Id") ||
		has("parameter_template_discipline_category_number") || has("gds_grid_type") ||
		v.dataset.global("project_id") == "" && // a project such as CORDEX has its own rules, and checks them
			(has("param") || has("code") && has("table") || gribHistory.matches(v.dataset.global("history")) || attribute(v.dataset.groups[0].Attributes, "GRIB_edition").Type != 0)
}

// orient settles which way a component points on its grid.
func (v *variable) orient(into *catalog.Variable) {
	o := v.orientation()
	if into.Layout.Grid.Projection == nil {
		if kind := v.text("GRIB_gridType"); o.alongGrid && projectedType.matches(kind) {
			into.Notes = append(into.Notes, catalog.Unturned(catalog.Printable(kind)))
		} else if history := v.dataset.global("history"); v.isFromGRIB() && !turnedHistory.matches(history) {
			into.Regridded = v.isBand() || regriddedHistory.matches(history) // gdalwarp leaves no history
		}
		return
	}
	if into.GridRelative = o.alongGrid; o.doubt != "" {
		taken, flag := "true east and north", "1"
		if o.alongGrid {
			taken, flag = "along the grid's axes", "0"
		}
		into.Notes = append(into.Notes, "The file does not settle which way u and v point. They are taken to be "+taken+", "+o.doubt+
			". If they are not, give the GRIB file, or say so: ncatted -a GRIB_uvRelativeToGrid,,o,i,"+flag+" FILE")
	}
}
