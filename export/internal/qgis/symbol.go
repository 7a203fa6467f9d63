package qgis

import (
	"fmt"
	"strconv"
	"strings"

	"zermelo/export/internal/scene"
)

const mmPerPx = 25.4 / 96

func rgba(c scene.Colour, opacity float64) string {
	p := c.WithOpacity(opacity)
	return fmt.Sprintf("%d,%d,%d,%d", p.R, p.G, p.B, p.A)
}

const white scene.Colour = 0xffffff

// symbolElement draws s in two passes from the given one, so that no casing covers a line of its own kind.
func symbolElement(name string, s scene.Symbol, pass int) element {
	kind, paint, width := "marker", rgba(s.Colour, s.Opacity), decimal(s.WidthPx*mmPerPx)
	var parts []element
	add := func(class string, pass int, settings ...string) {
		parts = append(parts, tag("layer", "class", class, "enabled", "1", "pass", strconv.Itoa(pass)).with(options(settings...)))
	}
	nest := func(inner element) { parts[len(parts)-1] = parts[len(parts)-1].with(inner) }
	arrowhead := func(placement string, settings ...string) {
		add("MarkerLine", pass+1, "placement", placement, "rotate", "1")
		marker := tag("layer", "class", "SimpleMarker", "enabled", "1").with(options(settings...))
		nest(tag("symbol", "name", "@"+name+"@head", "type", "marker").with(marker))
	}
	switch s.Shape {
	case scene.Fill:
		kind = "fill"
		add("SimpleFill", pass, "color", paint, "style", "solid", "outline_style", "no")
		if s.Edged {
			// A plain outline would show where a polygon is cut.
			const edges = `difference(boundary($geometry), geom_from_wkt('LINESTRING(-180 -90, 180 -90, 180 90, -180 90, -180 -90)'))`
			add("GeometryGenerator", pass, "SymbolType", "Line", "geometryModifier", edges, "units", "MapUnit")
			nest(symbolElement("@"+name+"@edge", s.Edge(), 0))
		}
	case scene.Line, scene.Pointer:
		kind = "line"
		if s.Cased {
			add("SimpleLine", pass, "line_color", rgba(white, 0.8), "line_width", decimal((s.WidthPx+1.6)*mmPerPx),
				"capstyle", "round", "joinstyle", "round")
		}
		var dashes []string
		capStyle := "round" // closes the gap at the antimeridian
		for _, length := range s.DashPx {
			dashes, capStyle = append(dashes, decimal(length*mmPerPx)), "flat"
		}
		add("SimpleLine", pass+1, "line_color", paint, "line_width", width, "capstyle", capStyle, "joinstyle", "round",
			"use_custom_dash", flag(dashes != nil), "customdash", strings.Join(dashes, ";"))
		if s.Shape == scene.Pointer {
			arrowhead("lastvertex", "name", "arrowhead", "size", "1.6", "outline_color", paint, "outline_width", width)
		} else if s.Directed {
			arrowhead("centralpoint", "name", "equilateral_triangle", "angle", "90", "size", "3.2", "color", paint, "outline_style", "no")
		}
	default:
		outline := map[scene.Shape]string{scene.Dot: "circle", scene.Diamond: "diamond"}[s.Shape]
		add("SimpleMarker", pass, "name", outline, "color", paint, "size", decimal((s.WidthPx+1)*mmPerPx),
			"outline_color", rgba(white, 1), "outline_width", "0.25")
	}
	// QGIS clips in longitude and latitude, which loses whatever lies by a pole.
	return tag("symbol", "name", name, "type", kind, "alpha", "1", "clip_to_extent", "0").with(parts...)
}

func outside(wkt string) string { return "difference($geometry, geom_from_wkt('" + wkt + "'))" }

// avoiding draws a line or a fill only outside an area, which is given as WKT.
func avoiding(name, area string, s scene.Symbol, pass int) element {
	kind, generated := "line", "Line"
	if s.Shape == scene.Fill {
		kind, generated = "fill", "Fill"
	}
	generator := tag("layer", "class", "GeometryGenerator", "enabled", "1", "pass", strconv.Itoa(pass)).with(
		options("SymbolType", generated, "geometryModifier", outside(area), "units", "MapUnit"),
		symbolElement("@"+name+"@0", s, 0))
	return tag("symbol", "name", name, "type", kind, "alpha", "1", "clip_to_extent", "0").with(generator)
}

// rule draws the features that pass its filter, or hands them to its children.
type rule struct {
	scene.Symbol // has only a label if there are children
	filter       string
	off          bool
	children     []rule
}

// renderer draws later rules over earlier ones, and keeps them off the tear if there is one.
func renderer(rules []rule, tear string) element {
	draw := func(name string, s scene.Symbol, pass int) element {
		if tear != "" {
			return avoiding(name, tear, s, pass)
		}
		return symbolElement(name, s, pass)
	}
	symbols, count := tag("symbols"), 0
	// The list of layers shows a single symbol beside its layer's name.
	if len(rules) == 1 && rules[0].filter == "" {
		return tag("renderer-v2", "type", "singleSymbol", "symbollevels", flag(rules[0].Cased)).with(symbols.with(draw("0", rules[0].Symbol, 0)))
	}
	var list func(parent element, rules []rule) element
	list = func(parent element, rules []rule) element {
		for i, r := range rules {
			count++
			name := strconv.Itoa(count)
			attributes := []string{"key", name, "label", r.Label, "filter", r.filter, "checkstate", flag(!r.off)}
			if r.children == nil {
				attributes, symbols = append(attributes, "symbol", name), symbols.with(draw(name, r.Symbol, 2*i))
			}
			parent = parent.with(list(tag("rule", attributes...), r.children))
		}
		return parent
	}
	root := list(tag("rules", "key", "0"), rules)
	return tag("renderer-v2", "type", "RuleRenderer").with(root, symbols)
}

// equals is the expression that compares a field with a text.
func equals(field, text string) string {
	return fmt.Sprintf(`"%s" = '%s'`, field, strings.NewReplacer(`'`, `''`, `\`, `\\`).Replace(text))
}

// label is the text beside a layer's features.
type label struct {
	expression   string
	onLine, bold bool
	inArea       scene.Colour // of a label that lies in its area
}

// defaultWeight is the one font weight that means the same to QGIS 3, where bold is 75, and to QGIS 4, where it is
// 700. Both hand the number to Qt as it stands. Bold comes from forcedBold, which QGIS reads from 3.26 on.
const defaultWeight = "-1"

// element keeps the label of an area off the tear, if there is one, since QGIS would turn that area inside out.
func (l label) element(tear string) element {
	sizePt, colour := "8", scene.Isochrone.Colour
	if l.bold {
		sizePt, colour = "10", scene.Airport.Colour
	}
	placement := tag("placement", "placement", "6", "dist", "0.6", "distUnits", "MM", "offsetType", "1",
		"priority", map[bool]string{true: "10", false: "2"}[l.bold])
	if l.onLine {
		placement = tag("placement", "placement", "2", "placementFlags", "1", "priority", "3")
	} else if l.inArea != 0 {
		colour, placement = l.inArea, tag("placement", "placement", "4", "fitInPolygonOnly", "1", "priority", "1",
			"geometryGeneratorEnabled", flag(tear != ""), "geometryGeneratorType", "PolygonGeometry", "geometryGenerator", outside(tear))
	}
	font := tag("text-style", "fieldName", l.expression, "isExpression", "1", "fontSize", sizePt, "fontSizeUnit", "Point",
		"fontWeight", defaultWeight, "forcedBold", flag(l.bold), "textColor", rgba(colour, 1), "textOpacity", "1")
	halo := tag("text-buffer", "bufferDraw", "1", "bufferSize", "0.7", "bufferSizeUnits", "MM", "bufferColor", rgba(white, 1), "bufferOpacity", "1")
	return labelling(font.with(halo), placement, tag("rendering", "drawLabels", "1", "obstacle", "0"))
}

func labelling(font, placement, rendering element) element {
	return tag("labeling", "type", "simple").with(tag("settings").with(font, tag("text-format"), placement, rendering))
}

// obstacle is a labelling with no text, which keeps the labels of other layers off this one's features.
func obstacle() element {
	rendering := tag("rendering", "drawLabels", "0", "obstacle", "1", "obstacleFactor", "0.5")
	return labelling(tag("text-style"), tag("placement", "placement", "2"), rendering)
}
