package unpack

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/ingest/internal/catalog"
)

// zarrMarks are the files that describe a Zarr store or its arrays, in versions 2 and 3.
var zarrMarks = []string{".zgroup", ".zmetadata", ".zarray", "zarr.json"}

// zarrRefusal takes the arguments of xarray's open_zarr.
func zarrRefusal(arguments string) error {
	return fmt.Errorf(`is a Zarr store, which cannot be read. Convert it to NetCDF: python3 -c "import xarray, zarr; xarray.open_zarr(%s, chunks=None).to_netcdf('OUT')"`, arguments)
}

var errPackedZarr = errors.New("is a packed Zarr store, which cannot be read. Unpack it (tar -xf FILE), and give the folder to see how to convert it")

// ExplainZarr returns the refusal of a path that is a Zarr store or lies at the top of one, or else nil.
func ExplainZarr(name string) error {
	marked := func(folder string) bool {
		return slices.ContainsFunc(zarrMarks, func(mark string) bool {
			_, err := os.Stat(filepath.Join(folder, mark))
			return err == nil
		})
	}
	name = filepath.Clean(name)
	switch inner := marked(name) || isZarrMark(name); {
	case inner && marked(filepath.Dir(name)):
		return fmt.Errorf("lies in %s, which %w", filepath.Dir(name), zarrRefusal("'IN'"))
	case inner:
		return zarrRefusal("'IN'")
	}
	return nil
}

func isZarrMark(name string) bool { return slices.Contains(zarrMarks, path.Base(name)) }

// explainZippedZarr returns the refusal of a zip archive that has Zarr's marks under these names.
func explainZippedZarr(names []string) error {
	arguments := "zarr.storage.ZipStore('IN', mode='r')"
	if top := path.Dir(slices.MinFunc(names, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })); top != "." {
		// The name goes into a command, so only a harmless one is repeated.
		if strings.ContainsAny(top, "'\"\\$`!") || catalog.Printable(top) != top {
			top = "FOLDER"
		}
		arguments += ", group='" + top + "', consolidated=False"
	}
	return zarrRefusal(arguments)
}
