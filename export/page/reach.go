package page

import (
	"fmt"

	"github.com/paulmach/orb/geo"

	"zermelo/export/wording"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

// maxAirportsShown leaves room on a screen for the lines above the table.
const maxAirportsShown = 25

// Reach writes what the layers that were asked for hold, and the large airports, those in doubt first.
func (p *Page) Reach(o findings.Origin, run findings.Run, asked findings.Layers) {
	s := run.Settings
	u := wording.UnitsOf(s)
	p.Fact("From", placeName(o.From))
	extent := "up to " + u.Distance(s.RangeKm)
	if !s.Depart.IsZero() && !s.HoldLast && len(run.Steps) > 0 {
		extent += ", for arrivals by the forecast's end at " + words.Time(run.Steps[len(run.Steps)-1].Valid) + "; --hold-last goes on"
	}
	p.Fact("Range", extent)
	p.conditions(run)
	p.Paragraph()
	if n := len(o.Isochrones); n > 0 {
		p.Fact("Isochrones", fmt.Sprintf("%d lines of equal flight time, the last at %s", n, words.Brief(o.Isochrones[n-1].ElapsedS)))
	}
	if asked.CutLoci {
		p.Fact("Cut loci", cutLoci(o.Loci, u))
	}
	if asked.ConjugatePoints {
		p.Fact("Foci", words.Count(len(o.ConjugatePoints), "conjugate point")+", where routes focus")
	}
	if asked.TrustArea {
		p.Fact("In doubt", trustAreas(o.Trust))
	}
	p.airports(o.Airports)
}

func cutLoci(loci []findings.CutLocus, u wording.Units) string {
	var allKm, forksKm float64
	for _, locus := range loci {
		km := geo.LengthHaversine(locus.Lines) / 1000
		allKm += km
		if locus.SeparationKm > findings.ForkKm {
			forksKm += km
		}
	}
	if allKm == 0 {
		return "none: nowhere do two routes tie"
	}
	return u.Distance(allKm) + " of lines on which two routes tie; on " + u.Distance(forksKm) + " they are different ways"
}

func trustAreas(areas []findings.TrustArea) string {
	if len(areas) == 0 {
		return "nowhere: the trust region is empty"
	}
	epsilonS := 0.0
	for _, area := range areas {
		epsilonS = max(epsilonS, area.EpsilonS)
	}
	return "inside the trust region, a band along those lines; the mesh's error there is at most " + words.Duration(epsilonS)
}

func (p *Page) airports(arrivals []findings.Arrival) {
	if len(arrivals) == 0 {
		return
	}
	var rows [][]string
	for _, a := range findings.DoubtfulFirst(arrivals)[:min(len(arrivals), maxAirportsShown)] {
		rows = append(rows, []string{a.Name, words.Duration(a.TimeS), wording.Standing(a.Verdict, a.Reason), a.Title})
	}
	p.Paragraph()
	p.prose(wording.Arrivals(arrivals) + ".")
	p.Table([]Column{{"To", false}, {"Time", true}, {"Verdict", false}, {"Airport", false}}, rows)
	if hidden := len(arrivals) - len(rows); hidden > 0 {
		p.Line("and %s, which airports.csv and the report list", words.Whole(float64(hidden))+" more")
	}
}
