package export

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/findings"
)

// stem is the name of a result file without its extension.
type stem string

const (
	summaryStem    stem = "summary"
	rankingStem    stem = "ranking"
	routesStem     stem = "routes"
	waypointsStem  stem = "waypoints"
	corridorStem   stem = "corridor"
	isochronesStem stem = "isochrones"
	cutLociStem    stem = "cut_loci"
	conjugateStem  stem = "conjugate_points"
	trustStem      stem = "trust_region"
	airportsStem   stem = "airports"
	landStem       stem = "land"
	windStem       stem = "wind_speed"
	arrowsStem     stem = "wind_direction"
	mapStem        stem = "map"
	reportStem     stem = "report"
	projectStem    stem = "project"
	manifestStem   stem = "manifest"
)

var (
	allStems = []stem{
		summaryStem, rankingStem, routesStem, waypointsStem, corridorStem, isochronesStem, cutLociStem,
		conjugateStem, trustStem, airportsStem, landStem, windStem, arrowsStem, mapStem, reportStem, projectStem, manifestStem,
	}
	flightStems = []stem{summaryStem, routesStem, waypointsStem, corridorStem}
	originStems = []stem{isochronesStem, cutLociStem, conjugateStem, trustStem}
)

// Selection says which files to write. The zero value selects all. manifest.json is always written,
// since it records which files are ours.
type Selection struct{ named []stem }

// ParseOnly reads file stems such as "summary" and "routes". An extension and the letter case are
// ignored. No stems select everything.
func ParseOnly(stems []string) (Selection, error) {
	var s Selection
	for _, given := range stems {
		name := strings.ToLower(strings.TrimSpace(given))
		name = strings.ReplaceAll(strings.TrimSuffix(name, filepath.Ext(name)), "-", "_")
		if !slices.Contains(allStems, stem(name)) {
			return Selection{}, fmt.Errorf("%q is not a result file; choose from %s", given, strings.Join(Selection{}.Stems(), ", "))
		}
		s.named = append(s.named, stem(name))
	}
	return s, nil
}

// Stems returns the stems named, or all if none were, in a fixed order.
func (s Selection) Stems() []string {
	var stems []string
	for _, name := range allStems {
		if s.names(name) {
			stems = append(stems, string(name))
		}
	}
	return stems
}

// Layers returns what a solve must find for these files.
func (s Selection) Layers() findings.Layers {
	return findings.Layers{
		Paths:           s.shows(routesStem) || s.names(waypointsStem),
		Corridors:       s.shows(corridorStem),
		Isochrones:      s.shows(isochronesStem),
		CutLoci:         s.shows(cutLociStem),
		ConjugatePoints: s.shows(conjugateStem),
		TrustArea:       s.shows(trustStem),
	}
}

func (s Selection) names(anyOf ...stem) bool {
	return s.named == nil || slices.ContainsFunc(anyOf, func(name stem) bool { return slices.Contains(s.named, name) })
}

// shows says whether a layer is named or a picture needs it. A picture shows the layers named beside it.
// When none is, it shows those of the origins too, without which a reach would be blank.
func (s Selection) shows(layer stem) bool {
	switch {
	case s.names(layer):
		return true
	case !s.names(mapStem, reportStem, projectStem):
		return false
	case slices.Contains(originStems, layer):
		return !s.names(originStems...) && !s.names(routesStem, waypointsStem, corridorStem)
	}
	return slices.Contains([]stem{routesStem, airportsStem, landStem, windStem, arrowsStem}, layer)
}

// writes says whether the run gets this file. The project reads its layers from their files.
func (s Selection) writes(name stem, run findings.Run) bool {
	switch {
	case name == rankingStem && len(run.Ranking) == 0, run.Settings.RangeKm > 0 && slices.Contains(flightStems, name):
		return false
	case s.names(projectStem):
		return s.shows(name)
	}
	return s.names(name)
}
