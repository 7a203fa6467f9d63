package findings

import "zermelo/internal/resultfile"

// Selection says which files of a result folder are wanted.
type Selection = resultfile.Selection

// LayersFor returns what a solve must find for the selected files.
func LayersFor(only resultfile.Selection) Layers {
	return Layers{
		Paths:           only.Shows(resultfile.Routes) || only.Names(resultfile.Waypoints, resultfile.OpenRoutes, resultfile.MemberRoutes, resultfile.Plan),
		Corridors:       only.Shows(resultfile.Corridor),
		Plans:           only.Names(resultfile.Plan),
		Isochrones:      only.Shows(resultfile.Isochrones),
		CutLoci:         only.Shows(resultfile.CutLoci),
		ConjugatePoints: only.Shows(resultfile.ConjugatePoints),
		TrustArea:       only.Shows(resultfile.TrustRegion),
	}
}
