// Command gen rebuilds what the exporters embed from npm packages: the land, its borders and the report's
// copy of D3. Run it with `go generate ./export`; it needs npm.
package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const atlas = "world-atlas@2.0.2"

// d3Modules are d3-geo, d3-zoom and what they need, each after those that it depends on.
var d3Modules = []string{
	"d3-array@3.2.5", "d3-geo@3.1.2", "d3-color@3.1.1", "d3-dispatch@3.0.2", "d3-ease@3.0.2", "d3-timer@3.0.2",
	"d3-interpolate@3.0.2", "d3-selection@3.0.1", "d3-transition@3.0.2", "d3-drag@3.0.1", "d3-zoom@3.0.1",
}

// bundledInD3Array has no script of its own, but its licence travels too.
const bundledInD3Array = "internmap@2.0.3"

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	dir, err := os.MkdirTemp("", "zermelo-gen")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	install := exec.Command("npm", append([]string{"install", "--ignore-scripts", "--prefix", dir, atlas, bundledInD3Array}, d3Modules...)...)
	if output, err := install.CombinedOutput(); err != nil {
		return fmt.Errorf("npm install: %w\n%s", err, output)
	}
	modules := filepath.Join(dir, "node_modules")
	if err := convertLand(filepath.Join(modules, "world-atlas", "land-50m.json"), filepath.Join("internal", "land", "land-50m.twkb")); err != nil {
		return fmt.Errorf("land: %w", err)
	}
	if err := convertBorders(filepath.Join(modules, "world-atlas", "countries-50m.json"), filepath.Join("internal", "land", "borders-50m.twkb")); err != nil {
		return fmt.Errorf("borders: %w", err)
	}
	return bundle(modules, filepath.Join("internal", "report", "assets"))
}

func bundle(modules, assets string) error {
	var scripts, licences bytes.Buffer
	for _, module := range append(d3Modules, bundledInD3Array, atlas) {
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
