package qgis

import (
	"fmt"
	"io"
	"slices"

	"zermelo/export/diff"
	"zermelo/export/internal/scene"
	"zermelo/export/wording"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// DiffBackdrop lists the layers of a comparison beside its routes, from the bottom up.
var DiffBackdrop = []resultfile.Stem{resultfile.Land, resultfile.Borders, resultfile.ClosedAirspace, resultfile.Airports}

// WriteDiffProject writes a project with a layer of routes for each folder. It starts with the base and the first scenario.
func WriteDiffProject(w io.Writer, s *scene.Scene, c *diff.Comparison) error {
	tear, err := tearOf(s)
	if err != nil {
		return err
	}
	routes := []layer{baseLayer("Base: " + c.Base.Label)}
	for i, scenario := range c.Scenarios {
		l := scenarioLayer(scenario.Label, fmt.Sprintf(`"folder" = %d`, i+1))
		l.hidden = i > 0
		routes = append(routes, l)
	}
	backdrop := projectLayers(s, DiffBackdrop, tear)
	return writeProject(w, s, wording.Compared(c), slices.Insert(backdrop, len(backdrop)-1, routes...))
}

// WriteDiffStyle writes the style of a comparison's routes.geojson.
func WriteDiffStyle(w io.Writer) error {
	l := layer{geometry: lines, rules: allRules([]layer{baseLayer(""), scenarioLayer("", `"folder" > 0`)})}
	return writeDocument(w, l.styled("qgis", "version", version))
}

func baseLayer(title string) layer {
	dashed := []rule{{Symbol: scene.BaseRoute.Symbol}}
	return layer{stem: resultfile.Routes, title: title, geometry: lines, subset: `"folder" = 0`, rules: dashed}
}

func scenarioLayer(title, subset string) layer {
	// The file lacks the field if no route was compared.
	const shift = `attribute('shift_km')`
	line := func(label string, colour scene.Colour, widthPx float64, filter string) rule {
		return rule{Symbol: scene.Symbol{Label: label, Shape: scene.Line, Colour: colour, Opacity: 1, WidthPx: widthPx}, filter: filter}
	}
	return layer{stem: resultfile.Routes, title: title, geometry: lines, subset: subset, rules: []rule{
		line("The same track", 0x999999, 1.4, shift+" < 1"),
		line("No route in the base", 0x009e73, 1.4, shift+" IS NULL"),
		line("Moved", 0x111111, 1.4, fmt.Sprintf("%[1]s >= 1 AND %[1]s <= %d", shift, findings.ForkKm)),
		line(fmt.Sprintf("A different way, over %d km off", findings.ForkKm), 0xd53e00, 2, fmt.Sprintf("%s > %d", shift, findings.ForkKm)),
	}}
}
