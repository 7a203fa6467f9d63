package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"zermelo/config"
	"zermelo/ingest/internal/track"
	"zermelo/internal/icao"
	"zermelo/internal/parallel"
	"zermelo/internal/places"
	"zermelo/internal/table"
)

// ReadRoutes reads filed, drawn or flown routes from GeoJSON, KML, KMZ, GPX, tables of positions, trackers' feeds and
// the text of flight plans, whose named fixes and airways are in the files of fixes. Each becomes a
// pair with a [config.GivenRoute]. A route that cannot be read comes back with its Problem, and so
// does such a file among several. A path may also be a route's text itself.
func ReadRoutes(paths []string, fixes []config.Path) (config.Table, error) {
	known, err := ReadFixes(fixes)
	if err != nil {
		return config.Table{}, err
	}
	read := make([][]config.Pair, len(paths))
	err = parallel.Each(context.Background(), len(paths), func(i int) (err error) {
		read[i], err = readRoutes(paths[i], known, len(paths) == 1)
		return err
	})
	if err != nil {
		return config.Table{}, err
	}
	pairs := slices.Concat(read...)
	return config.Table{Pairs: pairs, Notes: config.NumberPairs(pairs)}, nil
}

// readRoutes reads one file. Unless it is the only one, a fault in it becomes a pair's Problem.
func readRoutes(path string, known *icao.Fixes, alone bool) (pairs []config.Pair, err error) {
	if isRouteText(path) {
		pair, err := pairOf(track.Line{Text: path}, known)
		if err != nil {
			pair.ID = "route"
		}
		return []config.Pair{withProblem(pair, "the route", err)}, nil
	}
	data, err := table.Load(path, "a route: GeoJSON, KML, GPX, a table of positions, or a flight plan's text")
	if err != nil {
		return nil, err
	}
	name := filepath.Base(path)
	stem := table.OneLine(strings.ToValidUTF8(strings.TrimSuffix(name, filepath.Ext(name)), "?"))
	lines, err := track.Read(path, data)
	if err != nil && alone {
		return nil, fmt.Errorf("%s: %w", path, err)
	} else if err != nil {
		return []config.Pair{withProblem(config.Pair{ID: stem, Own: &config.Row{}}, name, err)}, nil
	}
	for _, line := range lines {
		pair, err := pairOf(line, known)
		pair.ID = strings.Clone(strings.TrimSpace(table.OneLine(line.Name))) // so that the file's text can be freed
		if len(lines) == 1 || err != nil {
			pair.ID = cmp.Or(pair.ID, stem)
		}
		pairs = append(pairs, withProblem(pair, name, err))
	}
	return pairs, nil
}

// isRouteText tells a route that is typed in place of a file's name from the name of a missing file.
func isRouteText(path string) bool {
	words := strings.Fields(path)
	_, err := os.Lstat(path)
	return err != nil && len(words) > 1 && !strings.ContainsFunc(filepath.Ext(words[len(words)-1]), unicode.IsLetter)
}

// ReadFixes reads tables of named positions, and X-Plane's earth_fix.dat, earth_nav.dat and earth_awy.dat.
func ReadFixes(paths []config.Path) (*icao.Fixes, error) {
	var fixes icao.Fixes
	for _, path := range paths {
		data, err := table.Load(string(path), "a table with the header name,lat,lon, or X-Plane's earth_fix.dat, earth_nav.dat and earth_awy.dat")
		if err != nil {
			return nil, err
		}
		if err := track.AddFixes(&fixes, data); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return &fixes, nil
}

func withProblem(pair config.Pair, source string, err error) config.Pair {
	if err != nil {
		pair.Problem, pair.UnknownPlace = table.OneLine(source+": "+err.Error()), errors.Is(err, icao.ErrUnknown)
	}
	return pair
}

// pairOf returns the pair between a line's ends, with no id.
func pairOf(line track.Line, fixes *icao.Fixes) (config.Pair, error) {
	pair := config.Pair{Own: &config.Row{}}
	if line.IsText() {
		route, err := icao.Parse(line.Text, fixes)
		if err == nil {
			pair.From, pair.To = route.Points[0], route.Points[len(route.Points)-1]
			pair.Own.Given = &config.GivenRoute{Path: route.Path(), Notes: route.Notes}
		}
		return pair, err
	}
	if line.Problem != nil {
		return pair, line.Problem
	}
	given := &config.GivenRoute{Notes: line.Notes}
	if !line.Undated {
		given.Start, given.End = line.Points[0].Time, line.Points[len(line.Points)-1].Time
	}
	for _, p := range line.Points {
		given.Path = append(given.Path, p.LatLon)
	}
	pair.From, pair.To, pair.Own.Given = places.Labelled(given.Path[0]), places.Labelled(given.Path[len(given.Path)-1]), given
	return pair, nil
}
