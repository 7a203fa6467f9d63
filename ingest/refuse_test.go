package ingest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"zermelo/internal/windtest"
)

// Writing to memory cannot fail, so these helpers check no errors.
func gzipped(content []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write(content)
	w.Close()
	return packed.Bytes()
}

func zipped(members map[string][]byte) []byte {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, content := range members {
		member, _ := w.Create(name)
		member.Write(content)
	}
	w.Close()
	return packed.Bytes()
}

func tarred(content []byte) []byte {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	w.WriteHeader(&tar.Header{Name: "wind", Size: int64(len(content))})
	w.Write(content)
	w.Close()
	return packed.Bytes()
}

func TestPackedFiles(t *testing.T) {
	components := pair(flat, 0)
	for name, content := range map[string][]byte{
		"gzip":          gzipped(forecast{}.wind()),
		"joined gzips":  slices.Concat(gzipped(forecast{}.only(windtest.U, east(0))), gzipped(forecast{}.only(windtest.V, north()))),
		"tar in a gzip": gzipped(tarred(netCDF("", components...))),
		"zip": zipped(map[string][]byte{
			"../u.nc": netCDF("", components[0]), "data/v.nc.gz": gzipped(netCDF("", components[1])), "README": []byte("hello"), "__MACOSX/._u.nc": []byte("GRIB\x00\x00\x00\x01"),
		}),
	} {
		t.Run(name, func(t *testing.T) {
			path, scratch := windtest.Write(t, "wind.nc", content), t.TempDir()
			t.Setenv("TMPDIR", scratch)
			source := open(t, Options{}, path)
			wantKnownWind(t, load250(t, source), 0, 1e-3)
			source.Close()
			if left, _ := os.ReadDir(scratch); len(left) > 0 {
				t.Errorf("%v stays behind", left)
			}
		})
	}
}

func TestBzip2(t *testing.T) {
	got, want := load250(t, open(t, Options{}, testdata("wafs_thinned.grib2.bz2"))), load250(t, open(t, Options{}, testdata("wafs_thinned.grib2")))
	if !slices.Equal(got.EastMs, want.EastMs) {
		t.Error("the packed file's wind differs")
	}
}

func changedAt(content []byte, offset int, with ...byte) []byte {
	content = slices.Clone(content)
	copy(content[offset:], with)
	return content
}

func TestRefusalsNameTheFileAndTheCause(t *testing.T) {
	wind, usual := forecast{}.wind(), windtest.LatLon2(lats, lons)
	onLevels := func(kind int) []byte {
		return forecast{change: func(s windtest.Section) windtest.Section { return s.Set(23, kind) }}.wind()
	}
	onGrid := func(grid windtest.Section) []byte { return windOn(grid, east(0), north()) }
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	w.CreateRaw(&zip.FileHeader{Name: "wind", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	w.Close()

	for name, row := range map[string]struct {
		content []byte
		want    string
	}{
		"empty":           {nil, "is empty"},
		"zeros":           {make([]byte, 4096), "nothing but zeros"},
		"HTML":            {[]byte("\n<!DOCTYPE html><html><head><title>403 \x1b[31mForbidden</title></head>no GRIB here"), `an HTML page ("403 [31mForbidden")`},
		"XML":             {[]byte(`<?xml version="1.0"?><Error><Message>The specified key does not exist.</Message></Error>`), "key does not exist"},
		"packed HTML":     {gzipped([]byte("<html><body>Log in</body></html>")), "unpacks to a file that is an HTML page"},
		"an index":        {[]byte("1:0:d=2025030112:PRMSL:mean sea level:anl:\n"), "index of a GRIB file"},
		"a picture":       {[]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"), "neither GRIB nor NetCDF"},
		"an empty zip":    {zipped(nil), "archive with no GRIB or NetCDF"},
		"a zip bomb":      {bomb.Bytes(), "limit of 512 MiB"},
		"packed too deep": {gzipped(gzipped(gzipped(gzipped(wind)))), "more than 3 times"},
		"a bad checksum":  {changedAt(gzipped(wind), len(gzipped(wind))-6, 1, 2), "is damaged"},
		"a lost start":    {slices.Concat(forecast{hPa: 200}.wind(), changedAt(wind, 1, 'X'), forecast{hPa: 300}.wind()), "lost its start"},
		"a lost end":      {slices.Concat(wind[:len(wind)-30], wind), "is damaged"},
		"a bad section":   {changedAt(wind, 19, 99), "do not fit together"},
		"a bad date":      {slices.Concat(wind, changedAt(wind, 30, 13)), "2025-13-01"},
		"a bad scale":     {changedAt(wind, 160, 0x10), "10^-4096"},
		"u alone":         {forecast{}.only(windtest.U, east(0)), "but no v"},
		"v at other time": {slices.Concat(forecast{}.only(windtest.U, east(0)), forecast{leadHours: 3}.only(windtest.V, north())), "never for the same"},
		"no wind":         {forecast{}.only(windtest.Temperature, uniform(220)), "holds no wind, only t"},
		"surface":         {onLevels(103), "only surface wind"},
		"model levels":    {slices.Concat(onLevels(103), onLevels(105)), "cdo ml2pl"},
		"tropopause":      {onLevels(7), "tropopause"},
		"spectral":        {onGrid(usual.With(13, 14, 50)), "cdo dv2uv"},
		"triangles":       {onGrid(usual.With(13, 14, 101)), "-setgrid,GRID_FILE"},
		"staggered":       {onGrid(usual.Set(72, 0x08)), "staggered"},
		"upside down":     {onGrid(usual.Set(72, 0x40)), "latitudes do not agree"},
		"mirrored":        {onGrid(usual.Set(72, 0x80)), "longitudes do not agree"},
		"a huge grid":     {onGrid(usual.With(31, 34, 90_000).With(35, 38, 45_000)), "limit of 30000000 points"},
		"too few values":  {windOn(usual, east(0)[:10], north()), "is damaged"},
		"too strong":      {forecast{added: 300}.wind(), "implausible wind"},
	} {
		t.Run(name, func(t *testing.T) {
			wantError(t, failure(t, Options{}, windtest.Write(t, "bad", row.content)), "bad ", row.want)
		})
	}
}

func TestSwappedComponentsAreNoted(t *testing.T) {
	source := open(t, Options{UVar: "v", VVar: "u"}, testdata("gfs_250.nc"))
	load250(t, source)
	wantNote(t, source, "u of gfs_250.nc averages over 5 m/s")
}

func TestEveryFormatCutShort(t *testing.T) {
	for name, content := range map[string][]byte{
		"GRIB 1": contentOf(t, "gfs_250.grib1"), "GRIB 2": contentOf(t, "gfs.grib2"), "NetCDF 3": contentOf(t, "ncar_gaussian.nc"), "NetCDF 4": contentOf(t, "gfs_250.nc"),
		"bzip2": contentOf(t, "wafs_thinned.grib2.bz2"), "gzip": gzipped(contentOf(t, "gfs.grib2")), "zip": zipped(map[string][]byte{"w": forecast{}.wind()}),
	} {
		for _, length := range []int{4, 7, 20, 100, len(content) / 2, len(content) - 1} {
			t.Run(name, func(t *testing.T) {
				wantError(t, failure(t, Options{}, windtest.Write(t, "short", content[:length])), "short is cut short")
			})
		}
	}
}

func TestPathsThatAreNoFiles(t *testing.T) {
	dir := t.TempDir()
	pipe := filepath.Join(dir, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	wantError(t, failure(t, Options{}, dir), "is a folder")
	wantError(t, failure(t, Options{}, pipe), "is a pipe")
	wantError(t, failure(t, Options{}, "file://"+pipe+"#mode=bytes"), "is a URL")
	if err := failure(t, Options{}, filepath.Join(dir, "absent")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v for an absent file", err)
	}
}

func TestIndexBesideItsFileIsSkipped(t *testing.T) {
	source := open(t, Options{}, windtest.Write(t, "f.idx", []byte("1:0:d=2025030112:UGRD:250 mb:anl:\n")), windtest.Write(t, "f", forecast{}.wind()))
	wantKnownWind(t, load250(t, source), 0, 1e-3)
}

func TestFileThatChangesAfterOpening(t *testing.T) {
	for _, content := range [][]byte{forecast{}.wind(), netCDF("", pair(flat, 0)...)} {
		path := windtest.Write(t, "wind", content)
		source := open(t, Options{}, path)
		if err := os.Truncate(path, int64(len(content)-8)); err != nil {
			t.Fatal(err)
		}
		steps, _ := source.Steps(level250)
		_, err := source.Load(t.Context(), level250, steps[0].Valid)
		wantError(t, err, "changed while it was being read")
	}
}

func TestMissingLibrary(t *testing.T) {
	for _, library := range Libraries(t.Context()) {
		if library.Problem != nil || library.Version == "" {
			t.Fatalf("%+v", library)
		}
	}
	for variable, file := range map[string]string{"ZERMELO_ECCODES": "wafs_thinned.grib2", "ZERMELO_NETCDF": "gfs_250.nc"} {
		t.Setenv(variable, t.TempDir())
		err := failure(t, Options{}, testdata(file))
		if wantError(t, err, file, variable, "apt install", "brew install"); !errors.Is(err, ErrMissingLibrary) {
			t.Errorf("%v does not wrap ErrMissingLibrary", err)
		}
	}
}

func TestAZarrStoreIsNamed(t *testing.T) {
	store := filepath.Dir(windtest.Write(t, "zarr.json", []byte("{}")))
	wantError(t, failure(t, Options{}, store), "is a Zarr store", "xarray.open_zarr('IN'")
	wantError(t, failure(t, Options{}, filepath.Join(store, "zarr.json")), "lies in "+store+", which is a Zarr store")
	packed := windtest.Write(t, "wind.zip", zipped(map[string][]byte{"era5.zarr/u/.zarray": nil, "era5.zarr/.zgroup": nil}))
	wantError(t, failure(t, Options{}, packed), "is a Zarr store", "ZipStore('IN', mode='r'), group='era5.zarr'")
}
