package overview

import (
	"io"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"zermelo/export/diff"
	"zermelo/internal/resultfile"
	"zermelo/solve/findings"
)

// sampled are the measures that get a mean and percentiles, with their columns' stems and units.
var sampled = [...]struct {
	diff.Measure
	stem, unit string
}{{diff.TimeS, "time", "_s"}, {diff.SavingS, "saving", "_s"}, {diff.FuelKg, "fuel", "_kg"}, {diff.Cost, "cost", ""}}

// sample holds a pair's flights at one level.
type sample struct {
	pair
	level, levelKind       string
	flights, failed, forks int
	values                 [len(sampled)][]float64
}

// samples gathers them in the order in which they first come.
type samples struct {
	list  []*sample
	byKey map[sampleKey]*sample
}

type sampleKey struct {
	pair
	level string
}

func (all *samples) add(r Result, flights []diff.Flight) {
	if all.byKey == nil {
		all.byKey = map[sampleKey]*sample{}
	}
	for i, p := range pairsOf(flights) {
		key := sampleKey{p, r.Settings.Level}
		if all.byKey[key] == nil {
			all.byKey[key] = &sample{pair: p, level: key.level, levelKind: levelKind(r.Record)}
			all.list = append(all.list, all.byKey[key])
		}
		all.byKey[key].add(&flights[i])
	}
}

func (s *sample) add(f *diff.Flight) {
	if !f.Flown() {
		s.failed++
		return
	}
	s.flights++
	if f.Standing() == findings.Forked {
		s.forks++
	}
	for i, m := range sampled {
		if f.Figures.Has(m.Measure) {
			s.values[i] = append(s.values[i], f.Figures[m.Measure])
		}
	}
}

// spread returns the mean, and the 10th and 90th percentiles. It needs a value at least.
func spread(values []float64) (mean, p10, p90 float64) {
	return stat.Mean(values, nil), findings.Percentile(values, 0.1), findings.Percentile(values, 0.9)
}

func (j Job) writeStatistics(w io.Writer) error {
	var all samples
	for _, r := range j.Results {
		flights, err := j.flights(r)
		if err != nil {
			return err
		}
		all.add(r, flights)
	}
	header := []string{"id", "from", "to", "level", "level_kind", "flights", "failed", "forks"}
	for _, m := range sampled {
		header = append(header, m.stem+"_mean"+m.unit, m.stem+"_p10"+m.unit, m.stem+"_p90"+m.unit)
	}
	lines := []string{resultfile.CSVLine(header)}
	for _, s := range all.list {
		lines = append(lines, resultfile.CSVLine(s.cells()))
	}
	_, err := io.WriteString(w, strings.Join(lines, ""))
	return err
}

func (s *sample) cells() []string {
	var cells []string
	for _, text := range []string{s.id, s.from, s.to, s.level, s.levelKind} {
		cells = append(cells, resultfile.EscapeFormula(text))
	}
	cells = append(cells, strconv.Itoa(s.flights), strconv.Itoa(s.failed), strconv.Itoa(s.forks))
	hundredths := func(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }
	for _, values := range s.values {
		if values == nil {
			cells = append(cells, "", "", "")
			continue
		}
		mean, p10, p90 := spread(values)
		cells = append(cells, hundredths(mean), hundredths(p10), hundredths(p90))
	}
	return cells
}
