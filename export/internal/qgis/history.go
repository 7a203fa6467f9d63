package qgis

import (
	"io"

	"zermelo/export/internal/scene"
)

// WriteHistoryStyle writes the style of a nightly job's routes: by verdict, and each only while it is flown, once QGIS animates.
func WriteHistoryStyle(w io.Writer) error {
	const flightsInAFrame = 200
	l := layer{geometry: lines, timed: true}
	for _, style := range scene.BestStyles(flightsInAFrame) {
		l.rules = append(l.rules, rule{Symbol: style.Symbol, filter: standsAs(style.Kind)})
	}
	return writeDocument(w, l.styled("qgis", "version", version))
}
