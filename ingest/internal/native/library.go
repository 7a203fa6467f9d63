package native

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/ebitengine/purego"
)

// library says how to find and install a C library.
type library struct {
	name, format string
	stem         string // its file's name, up to the first dot
	variable     string // the environment variable that names its file or folder
	versions     []string
	install      string
}

var ecCodes = library{
	name: "ecCodes", format: "GRIB", stem: "libeccodes", variable: "ZERMELO_ECCODES",
	versions: []string{"0", "0.1"},
	install:  "apt install libeccodes0, dnf install eccodes, brew install eccodes or conda install -c conda-forge eccodes",
}

var libnetcdf = library{
	name: "libnetcdf", format: "NetCDF", stem: "libnetcdf", variable: "ZERMELO_NETCDF",
	versions: []string{"22", "19", "18", "15"},
	install:  "apt install libnetcdf19 (or libnetcdf-dev), dnf install netcdf, brew install netcdf or conda install -c conda-forge libnetcdf",
}

// loadError says why a library cannot be used, and how to mend that.
type loadError string

func (e loadError) Error() string { return string(e) }

// function pairs a C function's name with a pointer to the Go variable that will call it.
type function struct {
	name   string
	target any // purego takes any function type
}

// load opens the first copy of the library that works, and binds its functions.
func (l library) load(functions []function) error {
	chosen := os.Getenv(l.variable)
	var reason string
	for path := range l.candidates(chosen, runtime.GOOS, searchFolders(os.Getenv)) {
		err := bind(path, functions)
		if err == nil {
			return nil
		}
		if reason == "" && filepath.IsAbs(path) {
			reason = " (" + err.Error() + ")"
		}
	}
	if chosen != "" {
		return loadError(fmt.Sprintf("%s=%s does not lead to %s%s; correct or unset it. To install %[3]s: %[5]s",
			l.variable, chosen, l.name, reason, l.install))
	}
	return loadError(fmt.Sprintf("reading %s needs %s, which could not be loaded%s. Install it with %s; or set %s to its file",
		l.format, l.name, reason, l.install, l.variable))
}

func bind(path string, functions []function) error {
	handle, err := purego.Dlopen(path, purego.RTLD_LAZY|purego.RTLD_LOCAL)
	if err != nil {
		return err
	}
	for _, f := range functions {
		address, err := purego.Dlsym(handle, f.name)
		if err != nil {
			return err
		}
		purego.RegisterFunc(f.target, address)
	}
	return nil
}

// candidates lists what to try, in order: the user's choice alone, or else bare names for the
// system's loader and then the files in the folders.
func (l library) candidates(chosen, goos string, folders []string) iter.Seq[string] {
	plain, versioned := l.stem+".so", l.stem+".so.*"
	if goos == "darwin" {
		plain, versioned = l.stem+".dylib", l.stem+".*.dylib"
	}
	var names []string
	if info, err := os.Stat(chosen); err == nil && info.IsDir() {
		folders = []string{chosen, filepath.Join(chosen, "lib"), filepath.Join(chosen, "lib64")}
	} else if chosen != "" {
		names, folders = []string{chosen}, nil
	} else if goos != "darwin" { // macOS would look for a bare name in the working directory
		for _, version := range l.versions {
			names = append(names, strings.Replace(versioned, "*", version, 1))
		}
		names = append(names, plain)
	}
	return func(yield func(string) bool) {
		for _, name := range names {
			if !yield(name) {
				return
			}
		}
		for _, folder := range folders {
			for _, pattern := range []string{plain, versioned} {
				found, _ := filepath.Glob(filepath.Join(folder, pattern)) // a folder with a bad name has no match
				for _, path := range slices.Backward(found) {
					if !yield(path) {
						return
					}
				}
			}
		}
	}
}

// searchFolders lists where conda, Homebrew, MacPorts, Fedora, Debian and builds from source put libraries.
func searchFolders(getenv func(string) string) (folders []string) {
	for _, variable := range []string{"LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"} {
		folders = append(folders, filepath.SplitList(getenv(variable))...)
	}
	for _, variable := range []string{"CONDA_PREFIX", "HOMEBREW_PREFIX", "ECCODES_DIR", "NETCDF_DIR"} {
		folders = append(folders, filepath.Join(getenv(variable), "lib"), filepath.Join(getenv(variable), "lib64"))
	}
	folders = append(folders, "/opt/homebrew/lib", "/usr/local/lib", "/usr/local/lib64", "/opt/local/lib",
		"/home/linuxbrew/.linuxbrew/lib", "/usr/lib64", "/usr/lib/*-linux-gnu", "/usr/lib", "/opt/conda/lib")
	// A timer's environment has no CONDA_PREFIX.
	for _, conda := range []string{"miniforge3", "mambaforge", "miniconda3", "anaconda3"} {
		folders = append(folders, filepath.Join(getenv("HOME"), conda, "lib"))
	}
	return slices.DeleteFunc(folders, func(folder string) bool { return !filepath.IsAbs(folder) })
}
