package page

import (
	"fmt"
	"math"

	"github.com/paulmach/orb/geo"

	"zermelo/internal/findings"
	"zermelo/internal/words"
)

// Reach writes what the layers that were asked for hold.
func (p *Page) Reach(o findings.Origin, run findings.Run, asked findings.Layers) {
	p.Fact("From", placeName(o.From))
	extent := "up to " + kilometres(run.Settings.RangeKm)
	if !run.Settings.Depart.IsZero() && !run.Settings.HoldLast && len(run.Steps) > 0 {
		extent += ", for arrivals by the forecast's end at " + words.Time(run.Steps[len(run.Steps)-1].Valid) + "; --hold-last goes on"
	}
	p.Fact("Range", extent)
	p.conditions(run)
	p.Paragraph()
	if n := len(o.Isochrones); n > 0 {
		p.Fact("Isochrones", fmt.Sprintf("%d, the last at %s", n, words.Brief(o.Isochrones[n-1].ElapsedS)))
	}
	if asked.CutLoci {
		p.Fact("Cut loci", kilometres(geo.LengthHaversine(o.CutLoci)/1000)+" of lines on which two routes tie")
	}
	if asked.ConjugatePoints {
		p.Fact("Foci", words.Count(len(o.ConjugatePoints), "conjugate point"))
	}
	if asked.TrustArea {
		p.Fact("In doubt", trustAreas(o.Trust))
	}
}

func trustAreas(areas []findings.TrustArea) string {
	if len(areas) == 0 {
		return "nowhere: the trust region is empty"
	}
	epsilonS := 0.0
	for _, area := range areas {
		epsilonS = math.Max(epsilonS, area.EpsilonS)
	}
	return "inside the trust region, where the mesh's error is at most " + words.Duration(epsilonS)
}
