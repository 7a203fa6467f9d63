// Package resultfile names the files of a result folder, and says which of them a user's choice needs.
package resultfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Stem is the name of a result file without its extension.
type Stem string

// The result files.
const (
	Summary         Stem = "summary"
	Ranking         Stem = "ranking"
	Plan            Stem = "plan"
	Charges         Stem = "charges"
	Routes          Stem = "routes"
	OpenRoutes      Stem = "open_routes"
	MemberRoutes    Stem = "member_routes"
	Waypoints       Stem = "waypoints"
	Corridor        Stem = "corridor"
	Isochrones      Stem = "isochrones"
	CutLoci         Stem = "cut_loci"
	ConjugatePoints Stem = "conjugate_points"
	TrustRegion     Stem = "trust_region"
	ClosedAirspace  Stem = "closed_airspace"
	Contrails       Stem = "contrails"
	ChargingZones   Stem = "charging_zones"
	Airports        Stem = "airports"
	NearbyAirports  Stem = "nearby_airports"
	Land            Stem = "land"
	Borders         Stem = "borders"
	WindSpeed       Stem = "wind_speed"
	WindDirection   Stem = "wind_direction"
	Map             Stem = "map"
	Report          Stem = "report"
	Project         Stem = "project"
	Manifest        Stem = "manifest"
)

var (
	all = []Stem{
		Summary, Ranking, Plan, Charges, Routes, OpenRoutes, MemberRoutes, Waypoints, Corridor,
		Isochrones, CutLoci, ConjugatePoints, TrustRegion, ClosedAirspace, Contrails, ChargingZones,
		Airports, NearbyAirports, Land, Borders, WindSpeed, WindDirection, Map, Report, Project, Manifest,
	}
	ofOrigins      = []Stem{Isochrones, CutLoci, ConjugatePoints, TrustRegion}
	inEveryPicture = []Stem{
		Routes, OpenRoutes, MemberRoutes, ClosedAirspace, Contrails, ChargingZones,
		Airports, NearbyAirports, Land, Borders, WindSpeed, WindDirection,
	}
)

// Selection says which files to write. The zero value selects all. manifest.json is always written,
// since it records which files are ours.
type Selection struct {
	named   []Stem
	ofTrips bool
}

// Parse reads file stems such as "summary" and "routes". An extension and the letter case are
// ignored. No stems select everything.
func Parse(stems []string) (Selection, error) {
	var s Selection
	for _, given := range stems {
		name := strings.ToLower(strings.TrimSpace(given))
		name = strings.ReplaceAll(strings.TrimSuffix(name, filepath.Ext(name)), "-", "_")
		if !slices.Contains(all, Stem(name)) {
			return Selection{}, fmt.Errorf("%q is not a result file; choose from %s", given, strings.Join(Selection{}.Stems(), ", "))
		}
		s.named = append(s.named, Stem(name))
	}
	return s, nil
}

// Stems returns the stems named, or all if none were, in a fixed order.
func (s Selection) Stems() []string {
	var stems []string
	for _, name := range all {
		if s.Names(name) {
			stems = append(stems, string(name))
		}
	}
	return stems
}

// OfTrips returns the selection for trips, whose map never shows the origins' layers.
func (s Selection) OfTrips() Selection { return Selection{s.named, true} }

// Names says whether any of the files is selected.
func (s Selection) Names(anyOf ...Stem) bool {
	return s.named == nil || slices.ContainsFunc(anyOf, func(name Stem) bool { return slices.Contains(s.named, name) })
}

// Shows says whether a layer is named or a picture needs it. A picture shows the layers named beside it.
// When none is, it shows those of the origins too, without which a reach would be blank.
func (s Selection) Shows(layer Stem) bool {
	switch {
	case s.Names(layer):
		return true
	case !s.Names(Map, Report, Project):
		return false
	case slices.Contains(ofOrigins, layer) && s.ofTrips && !s.Names(Report, Project):
		return false
	case slices.Contains(ofOrigins, layer):
		return !s.Names(ofOrigins...) && !s.Names(Routes, Waypoints, Corridor)
	}
	return slices.Contains(inEveryPicture, layer)
}

// Writes says whether a file is written, where the run has one. The project reads its layers from their files.
func (s Selection) Writes(name Stem) bool {
	return s.Names(name) || s.Names(Project) && s.Shows(name)
}
