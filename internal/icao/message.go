package icao

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"zermelo/internal/places"
	"zermelo/internal/spell"
)

// Text is one route of a file: item 15, with its airports as the first and last word if it has any.
type Text struct {
	Name  string // a flight plan's callsign or a track's name; often empty
	Route string
}

var (
	// Items 13, 15 and 16 follow the callsign and some others, each after a hyphen.
	flightPlan = lazy(`\bFPL\s*-\s*([A-Z0-9]+)[^()]*?-\s*([A-Z]{4}) ?\d{4}\s*-([^-()]*)-\s*([A-Z]{4})`)
	// In a track message, a track's letter and points come before its levels.
	oceanicTrack = lazy(`(?m)^ *([A-Z]) +(\S+ .*)\n\s*(?:EAST|WEST) LVLS`)
)

// plain returns text in capitals, with full-width letters, no-break spaces and dashes made plain.
func plain(text string) string {
	return strings.ToUpper(strings.Map(spell.PlainDash, norm.NFKC.String(text)))
}

// Split finds the routes in a text: whole flight plans, the tracks of a North Atlantic track message,
// or lines that each run from one ICAO code to another. Any other text is one route.
func Split(text string) []Text {
	lines := slices.DeleteFunc(strings.Split(plain(text), "\n"), func(line string) bool {
		line = strings.TrimSpace(line)
		return line == "" || line[0] == '#'
	})
	text = strings.Join(lines, "\n")
	var routes []Text
	if starts := planStart().FindAllStringIndex(text, -1); starts != nil {
		for i, start := range starts {
			message := text[start[0]:]
			if i+1 < len(starts) {
				message = text[start[0]:starts[i+1][0]]
			}
			routes = append(routes, readPlan(message))
		}
		return routes
	}
	for _, m := range oceanicTrack().FindAllStringSubmatch(text, -1) {
		routes = append(routes, Text{"NAT" + m[1], m[2]})
	}
	if routes != nil {
		return routes
	}
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) < 2 || !isICAOCode(words[0]) || !isICAOCode(words[len(words)-1]) {
			return []Text{{Route: text}}
		}
		routes = append(routes, Text{Route: line})
	}
	return routes
}

var planStart = lazy(`\bFPL\s*-`)

// readPlan leaves a message that lacks an item as it is, for [Parse] to refuse.
func readPlan(message string) Text {
	m := flightPlan().FindStringSubmatch(message)
	if m == nil {
		return Text{Route: message}
	}
	return Text{m[1], m[2] + " " + m[3] + " " + m[4]}
}

func isICAOCode(word string) bool {
	_, found := places.FindAirport(word)
	return found && len(word) == 4
}
