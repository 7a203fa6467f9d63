package track

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/icao"
	"zermelo/internal/input"
	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

const fixNames = "ident identifier fixid waypointid fix waypoint wpt designator code name id point"

// AddFixes reads a table of named positions, or X-Plane's earth_fix.dat, earth_nav.dat or earth_awy.dat.
func AddFixes(fixes *icao.Fixes, data []byte) error {
	if text, err := input.Text(data); err == nil {
		// X-Plane's files start with I or A, then their version.
		if words := strings.Fields(text[:min(len(text), 40)]); len(words) > 2 && spell.HasWord("I A", words[0]) && spell.IsDigits(words[1]) {
			return addXPlane(fixes, text, len(words[1]) >= len("1100"))
		}
	}
	sheets, err := table.Sheets(data)
	if err != nil {
		return err
	}
	header, rows, found := table.Find(sheets, func(keys []string, below []table.Row) bool {
		return headsPositions(keys, below) && table.Column(keys, fixNames) != table.Absent
	})
	if !found {
		return errors.New("it is neither a table with the header name,lat,lon nor X-Plane's earth_fix.dat, earth_nav.dat or earth_awy.dat")
	}
	columns := findPositions(header.Keys())
	name := table.Column(header.Keys(), fixNames)
	for r := range rows {
		at, err := columns.read(r)
		if err := cmp.Or(errShifted(r, header), err); err != nil {
			return err
		}
		fixes.Add(icao.FixID{Name: strings.ToUpper(r.Cell(name))}, at)
	}
	return nil
}

// X-Plane's codes for the kinds of point that airways join.
const ndb, vor, waypoint = "2", "3", "11"

// addXPlane tells the three files by their rows. From version 1100 on, points have regions, by which
// airways name them; before, airways hold their positions.
func addXPlane(fixes *icao.Fixes, text string, hasRegions bool) error {
	number, filled := 0, 0
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		if number++; len(words) == 0 {
			continue
		}
		if filled++; filled <= 2 {
			continue
		}
		if slices.Equal(words, []string{"99"}) {
			return nil
		}
		if err := addXPlaneRow(fixes, words, hasRegions); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return errors.New("it does not end with X-Plane's 99, so it is cut short; copy it again")
}

func addXPlaneRow(fixes *icao.Fixes, w []string, hasRegions bool) error {
	add := func(name, which, lat, lon string) (icao.FixID, error) {
		at, err := places.ParseCoordinates(lat, lon)
		if !hasRegions {
			which = places.At(at).Name
		}
		id := icao.FixID{Name: name, Which: which}
		if err == nil {
			fixes.Add(id, at)
		}
		return id, err
	}
	link := func(airways string, a, b icao.FixID) {
		for airway := range strings.SplitSeq(airways, "-") {
			fixes.Link(airway, a, b)
		}
	}
	isDegrees := func(i int) bool { return i < len(w) && strings.Contains(w[i], ".") }
	word := func(i int) string { return strings.Join(w[min(i, len(w)):min(i+1, len(w))], "") }
	switch {
	case len(w) >= 3 && isDegrees(0): // latitude, longitude, name, airport, region
		_, err := add(w[2], word(4)+" "+waypoint, w[0], w[1])
		return err
	case len(w) == 10 && isDegrees(1) && isDegrees(4) && isDegrees(5): // name, latitude and longitude twice, class, floor, ceiling, airways
		a, errA := add(w[0], "", w[1], w[2])
		b, errB := add(w[3], "", w[4], w[5])
		link(w[9], a, b)
		return cmp.Or(errA, errB)
	case len(w) >= 8 && spell.IsDigits(w[0]) && isDegrees(1):
		// kind, latitude, longitude, elevation, frequency, range, variation, name, airport, region
		// Airways call a lone DME or TACAN (13) a VOR. The other kinds are landing aids, or a VOR's own DME.
		kind := map[string]string{"2": ndb, "3": vor, "13": vor}[w[0]]
		if kind == "" {
			return nil
		}
		_, err := add(w[7], word(9)+" "+kind, w[1], w[2])
		return err
	case len(w) == 11 && hasRegions: // name, region and kind twice, direction, class, floor, ceiling, airways
		link(w[10], icao.FixID{Name: w[0], Which: w[1] + " " + w[2]}, icao.FixID{Name: w[3], Which: w[4] + " " + w[5]})
		return nil
	}
	return errors.New("it is no row of earth_fix.dat, earth_nav.dat or earth_awy.dat")
}
