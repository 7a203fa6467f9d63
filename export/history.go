package export

import (
	"io"
	"time"

	"zermelo/export/diff"
	"zermelo/export/internal/geojson"
	"zermelo/export/internal/qgis"
)

// History streams a layer of the best routes of many results, with the times by which QGIS animates them.
type History struct{ out *geojson.Writer }

// NewHistory starts the layer.
func NewHistory(w io.Writer) History { return History{geojson.NewWriter(w)} }

// Add writes a flight that has a line. It is shown from start until it lands.
func (h History) Add(f diff.Flight, forecast time.Time, level string, start time.Time) {
	addCells(&h.out.Properties, []cell{
		text("id", f.ID), text("from", f.From), text("to", f.To), instant("forecast", forecast), text("level", level),
		instant("depart", f.Depart), instant("time_utc", start), instant("until_utc", after(start, f.Figures[diff.TimeS])),
	})
	addCells(&h.out.Properties, readCells(&f))
	h.out.Lines(f.Line)
}

// Close ends the layer, and returns the first error in writing.
func (h History) Close() error { return h.out.Close() }

// WriteHistoryStyle writes the .qml file for a [History].
func WriteHistoryStyle(w io.Writer) error { return qgis.WriteHistoryStyle(w) }

// readCells are the main figures of a flight that was read back.
func readCells(f *diff.Flight) []cell {
	return []cell{
		text("verdict", string(f.Verdict)), text("reason", string(f.Reason)),
		number("time_s", f.Figures[diff.TimeS], secondDecimals), number("distance_km", f.Figures[diff.DistanceKm], kmDecimals),
		number("saving_s", f.Figures[diff.SavingS], secondDecimals), number("fuel_kg", f.Figures[diff.FuelKg], kgDecimals),
		number("cost", f.Figures[diff.Cost], moneyDecimals),
	}
}
