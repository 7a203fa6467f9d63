package ingest

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"sync"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/cf"
	"zermelo/ingest/internal/grib"
	"zermelo/ingest/internal/native"
	"zermelo/ingest/internal/unpack"
)

// file is one path that the user gave.
type file struct {
	path   string
	handle *os.File    // nil for the sample
	info   fs.FileInfo // as it was when opened
	parts  unpack.Parts
	// strangers are the other files within an archive.
	strangers []string
	// volumes list the file, or each wind file within it if it is an archive.
	volumes []*volume
	sha256  func() (string, error)
}

// volume is one GRIB or NetCDF file.
type volume struct {
	*catalog.Contents
	name string // for messages
	file *file
	// start is its first valid time.
	start time.Time
}

// named puts a file's name before an error that reads on from it.
func named(name string, err error) error {
	switch {
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, native.ErrMissingLibrary) || errors.Is(err, native.ErrCannotStart):
		return fmt.Errorf("%s: %w", name, err)
	}
	return fmt.Errorf("%s %w", name, err)
}

func openFile(ctx context.Context, path string, options Options, worker *native.Worker) (_ *file, err error) {
	f := &file{path: path}
	f.sha256 = sync.OnceValues(f.hash)
	defer func() {
		if err != nil {
			f.close()
		}
	}()
	if err := f.open(); err != nil {
		return nil, named(path, err)
	}
	if f.parts, f.strangers, err = unpack.Open(ctx, f.handle, f.info.Size()); err != nil {
		return nil, named(path, err)
	}
	for _, part := range f.parts {
		v := &volume{name: path, file: f}
		if part.Member != "" {
			v.name = fmt.Sprintf("%s (%s)", path, catalog.Printable(part.Member))
		}
		if part.Format == unpack.GRIB {
			v.Contents, err = grib.Read(ctx, part.File, part.Size, options.names(), options.AllMembers, worker)
		} else {
			v.Contents, err = cf.Read(ctx, part, options.names(), worker)
		}
		if err != nil {
			return nil, named(v.name, err)
		}
		for i, field := range v.Fields {
			if i == 0 || field.Valid.Before(v.start) {
				v.start = field.Valid
			}
		}
		f.volumes = append(f.volumes, v)
	}
	return f, nil
}

func (f *file) open() (err error) {
	// The path is looked at before it is opened, since opening a pipe waits for its writer.
	if err := unpack.ExplainZarr(f.path); err != nil {
		return err
	}
	f.info, err = os.Stat(f.path)
	switch {
	case err != nil && strings.Contains(f.path, "://") && regexp.MustCompile(`^(\[.*\])?[A-Za-z][A-Za-z0-9+.-]*://`).MatchString(f.path):
		return errors.New("is a URL, and Zermelo opens none. Download the file first (curl -O URL), and give its path")
	case errors.Is(err, fs.ErrNotExist):
		return missingFile{}
	case err == nil && f.info.IsDir():
		return errors.New("is a folder. Give the GRIB or NetCDF files in it, such as FOLDER/*.grib2")
	case err == nil && !f.info.Mode().IsRegular():
		return errors.New("is a pipe or a device, not a file. Save the data to a file first")
	case err == nil:
		if f.handle, err = os.Open(f.path); err == nil {
			f.info, err = f.handle.Stat()
		}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot be opened: %w", pathErr.Err)
	}
	return err
}

type missingFile struct{}

func (missingFile) Error() string { return "does not exist. Check the path" }
func (missingFile) Unwrap() error { return fs.ErrNotExist }

// checkUnchanged refuses a file that no longer matches its index.
func (f *file) checkUnchanged() error {
	if f.handle == nil {
		return nil
	}
	now, err := f.handle.Stat()
	if f.parts[0].File == f.handle && f.parts[0].Format != unpack.GRIB { // libnetcdf opens it by its path
		now, err = os.Stat(f.parts[0].Path)
	}
	if err != nil || !os.SameFile(now, f.info) || now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime()) {
		return named(f.path, errors.New("changed while it was being read. Wait for its download to finish, and try again"))
	}
	return nil
}

func (f *file) hash() (string, error) {
	sum := sha256.New()
	if _, err := io.CopyBuffer(sum, io.NewSectionReader(f.handle, 0, f.info.Size()), make([]byte, 256<<10)); err != nil {
		return "", named(f.path, fmt.Errorf("cannot be read: %w", err))
	}
	return hex.EncodeToString(sum.Sum(nil)), f.checkUnchanged()
}

func (f *file) close() {
	f.parts.Close()
	if f.handle != nil {
		f.handle.Close()
	}
}
