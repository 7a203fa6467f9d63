// Command gen rebuilds what the exporters embed from npm packages: the land, its borders and the report's
// copy of D3. Run it with `go generate ./export`; it needs npm.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"zermelo/internal/npm"
)

// d3Modules are d3-geo, d3-zoom and what they need, each after those that it depends on.
var d3Modules = []string{
	"d3-array@3.2.5", "d3-geo@3.1.2", "d3-color@3.1.1", "d3-dispatch@3.0.2", "d3-ease@3.0.2", "d3-timer@3.0.2",
	"d3-interpolate@3.0.2", "d3-selection@3.0.1", "d3-transition@3.0.2", "d3-drag@3.0.1", "d3-zoom@3.0.1",
}

// bundledInD3Array has no script of its own, but its licence travels too.
const bundledInD3Array = "internmap@2.0.3"

var packages = append(d3Modules, bundledInD3Array, npm.WorldAtlas)

func main() {
	if err := npm.With(packages, generate); err != nil {
		log.Fatal(err)
	}
}

func generate(modules string) error {
	if err := convertLand(modules, filepath.Join("internal", "land", "land-50m.twkb")); err != nil {
		return fmt.Errorf("land: %w", err)
	}
	if err := convertBorders(modules, filepath.Join("internal", "land", "borders-50m.twkb")); err != nil {
		return fmt.Errorf("borders: %w", err)
	}
	return bundle(modules, filepath.Join("internal", "report", "assets"))
}

func bundle(modules, assets string) error {
	var scripts, licences bytes.Buffer
	for _, module := range packages {
		name, _, _ := strings.Cut(module, "@")
		licence, err := os.ReadFile(filepath.Join(modules, name, "LICENSE"))
		if err != nil {
			return err
		}
		fmt.Fprintf(&licences, "== %s ==\n\n%s\n", module, licence)
		if strings.HasPrefix(name, "d3-") {
			script, err := os.ReadFile(filepath.Join(modules, name, "dist", name+".min.js"))
			if err != nil {
				return err
			}
			scripts.Write(append(bytes.TrimSpace(script), '\n'))
		}
	}
	if err := os.WriteFile(filepath.Join(assets, "d3.min.js"), scripts.Bytes(), 0o666); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(assets, "licences.txt"), append(bytes.TrimSpace(licences.Bytes()), '\n'), 0o666)
}
