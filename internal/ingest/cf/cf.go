// Package cf lists the wind and temperature in a NetCDF file.
package cf

import (
	"context"
	"errors"

	"zermelo/internal/ingest/catalog"
	"zermelo/internal/ingest/native"
	"zermelo/internal/ingest/unpack"
)

// Read lists a file.
func Read(context.Context, unpack.Part, catalog.Names, *native.Worker) (*catalog.Contents, error) {
	return nil, errors.New("is NetCDF, which this build cannot read. Give a GRIB file")
}
