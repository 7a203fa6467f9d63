package icao

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/projection"
)

const (
	// maxWords bounds a route; a long real one has about 150.
	maxWords = 2000
	// sameAirportKm is how far an airport in a route's text may lie from the end that its row gives.
	sameAirportKm = 25
)

const speedAndLevel = `(?:[NK]\d{4}|M\d{3})(?:[FA]\d{3}|[SM]\d{4}|VFR)`

var (
	// Beside these, a word says nothing of where the route runs.
	noPlace = lazy(`^(?:IFPSTOP|IFPSTART|STAY\d/\d{4}|` + speedAndLevel + `|-|>|->|→)$`)
	direct  = lazy(`^(?:DCT|DIRECT)$`)
	// These change the rules of flight at the point before them. Each could also name a beacon, as GAT does.
	rules = lazy(`^(?:IFR|VFR|OAT|GAT)$`)
	// A point may carry a change of speed and level or a cruise climb, and an airport its runway or time.
	dressed = lazy(`^(?:C/)?(.+?)/(?:` + speedAndLevel + `(?:[FA]\d{3}|[SM]\d{4}|PLUS)?|F\d{3})$|` +
		`^([A-Z]{4})(?:/(?:RW)?\d\d[LRC]?|/?\d{4})$`)
	// Dots part the words of the FAA's routes, as in KJFK..MERIT.J60.
	dots          = lazy(`\.\.+|([A-Z])\.+|\.([A-Z])`)
	procedure     = lazy(`^(?:[A-Z]{3,6}\d[A-Z]?|SID|STAR)$`)
	errIncomplete = errors.New("the flight plan lacks item 13, 15 or 16; " +
		"give the whole message, or its route alone between the airports' codes")
)

// Route is a route's text, put on the Earth.
type Route struct {
	Points []places.Place // two or more
	Notes  []string
}

// Path returns the positions of the route's points.
func (r Route) Path() []projection.LatLon {
	path := make([]projection.LatLon, len(r.Points))
	for i, p := range r.Points {
		path[i] = p.LatLon
	}
	return path
}

// step is a point of a route, which may have namesakes elsewhere.
type step struct {
	word    string
	choices []places.Place
	isNamed bool // by a name that could have been meant for another place
}

// Parse reads a route. Its first and last word may be airports. ends is empty, or the two places
// between which the route is known to run, and which its text then need not name.
func Parse(text string, fixes *Fixes, ends ...places.Place) (Route, error) {
	words, err := plainWords(text)
	if err != nil {
		return Route{}, err
	}
	r := reader{fixes: fixes}
	words = r.pointsAndAirways(words)
	var first, last []step
	if len(ends) == 2 {
		words, err = withoutEnds(words, ends[0], ends[1])
		if err != nil {
			return Route{}, err
		}
		first, last = []step{{choices: ends[:1]}}, []step{{choices: ends[1:]}}
	} else {
		if len(words) > 0 && r.isAirport(words[0], words[1:]) {
			first, words = []step{r.airport(words[0])}, words[1:]
		}
		if n := len(words) - 1; n >= 0 && r.isAirport(words[n], words[max(0, n-1):n]) {
			last, words = []step{r.airport(words[n])}, words[:n]
		}
	}
	if len(first) > 0 && len(words) > 0 && r.skipsProcedure(words[0]) {
		words = words[1:]
	}
	if n := len(words) - 1; len(last) > 0 && n >= 0 && r.skipsProcedure(words[n]) {
		words = words[:n]
	}
	between, err := r.steps(words)
	if err != nil {
		return Route{}, err
	}
	return r.place(slices.Concat(first, between, last))
}

// plainWords returns a route's words, with no speeds, levels, runways or punctuation.
func plainWords(text string) ([]string, error) {
	text = plain(text)
	if planStart().MatchString(text) {
		text = readPlan(text).Route
	}
	if planStart().MatchString(text) {
		return nil, errIncomplete
	}
	var words []string
	for word := range strings.FieldsSeq(dots().ReplaceAllString(text, "$1 $2")) {
		if !strings.Contains(strings.TrimRight(word, ","), ",") {
			word = strings.Trim(word, `-,;"'`) // as pasted from a message or a list
		}
		if m := dressed().FindStringSubmatch(word); m != nil {
			word = m[1] + m[2]
		}
		if word != "" && !noPlace().MatchString(word) {
			words = append(words, word)
		}
		if len(words) > maxWords {
			return nil, fmt.Errorf("the route has over %d words; give a track as a table with the header lat,lon", maxWords)
		}
	}
	return words, nil
}

// withoutEnds drops a first and a last word that name the known ends.
func withoutEnds(words []string, from, to places.Place) ([]string, error) {
	names := func(word string, end places.Place, verb string) (bool, error) {
		airport, found := places.FindAirport(word)
		if found && places.ApartKm(airport.LatLon, end.LatLon) <= sameAirportKm {
			return true, nil
		} else if isICAOCode(word) {
			return false, fmt.Errorf("the route %s at %s, but the flight at %s; correct one", verb, word, end.Name)
		}
		return false, nil
	}
	if len(words) > 0 {
		named, err := names(words[0], from, "starts")
		if err != nil {
			return nil, err
		}
		if named {
			words = words[1:]
		}
	}
	if n := len(words) - 1; n >= 0 {
		named, err := names(words[n], to, "ends")
		if err != nil {
			return nil, err
		}
		if named {
			words = words[:n]
		}
	}
	return words, nil
}

type reader struct {
	fixes *Fixes
	notes []string
	// eitherWay are the words that may be a change of rules or a beacon, as the route's course will tell.
	eitherWay []string
}

// pointsAndAirways returns the words that say where a route runs.
func (r *reader) pointsAndAirways(words []string) []string {
	var kept []string
	padded := slices.Concat([]string{""}, words, []string{"", ""})
	for i, word := range words {
		before, after, afterThat := padded[i], padded[i+2], padded[i+3]
		isPoint := !direct().MatchString(word)
		if rules().MatchString(word) && !r.leadsToPoint(before) {
			isPoint = r.fixes.named[word] != nil
			if r.fixes.airways[after] != nil {
				isPoint = r.fixes.along(after, word, afterThat) != nil
			} else {
				r.eitherWay = append(r.eitherWay, word)
			}
		}
		if isPoint {
			kept = append(kept, word)
		}
	}
	return kept
}

// leadsToPoint says that a word is a leg, which only a point can follow.
func (r *reader) leadsToPoint(word string) bool {
	isWay := r.fixes.airways[word] != nil || procedure().MatchString(word)
	return direct().MatchString(word) || isWay && r.fixes.named[word] == nil
}

// isAirport says that an end's word is an airport's code, unless it is a fix from which an airway leads.
func (r *reader) isAirport(word string, beside []string) bool {
	_, found := places.FindAirport(word)
	return found && (len(beside) == 0 || r.fixes.named[word] == nil || r.fixes.airways[beside[0]] == nil)
}

// airport returns an end. Three letters may name a beacon too, unless that is the airport's own.
func (r *reader) airport(word string) step {
	airport, _ := places.FindAirport(word)
	end := step{word: word, choices: []places.Place{airport.Place}}
	for _, beacon := range r.fix(FixID{Name: word}).choices {
		if len(word) == 3 && places.ApartKm(beacon.LatLon, airport.LatLon) > sameAirportKm {
			end.choices = append(end.choices, beacon)
		}
	}
	return end
}

func (r *reader) fix(id FixID) step {
	s := step{word: id.Name, isNamed: true}
	for _, at := range r.fixes.positions(id) {
		s.choices = append(s.choices, places.Place{Name: id.Name, LatLon: at})
	}
	return s
}

// skipsProcedure says that the word beside an airport is a standard departure or arrival.
func (r *reader) skipsProcedure(word string) bool {
	skips := procedure().MatchString(word) && r.fixes.named[word] == nil && r.fixes.airways[word] == nil
	if skips {
		r.notes = append(r.notes, word+" is taken for a departure or arrival procedure, and flown as a straight leg")
	}
	return skips
}

// steps turns words into points, with those along each airway.
func (r *reader) steps(words []string) ([]step, error) {
	var steps []step
	var unknown []string
	var problem error
	for i := 0; i < len(words); i++ {
		word := words[i]
		isAirway := r.fixes.airways[word] != nil && i > 0 && i < len(words)-1
		var way []FixID
		if isAirway && len(steps) > 0 {
			way = r.fixes.along(word, words[i-1], words[i+1])
		}
		at, isPosition, err := parsePosition(word)
		switch {
		case way != nil:
			steps, i = steps[:len(steps)-1], i+1
			for _, id := range way {
				steps = append(steps, r.fix(id))
				if r.fixes.positions(id) == nil {
					unknown = append(unknown, id.Name)
				}
			}
		case r.fixes.named[word] != nil: // even if its name looks like a position
			steps = append(steps, r.fix(FixID{Name: word}))
		case err != nil:
			return nil, err
		case isPosition:
			steps = append(steps, step{word: word, choices: []places.Place{places.At(at)}})
		case isAirway:
			problem = fmt.Errorf("airway %s does not join %s and %s in the fixes; check the route, and that the fixes are of its date",
				word, words[i-1], words[i+1])
		case r.fixes.airways[word] != nil:
			problem = fmt.Errorf("airway %s needs a fix on each side; add the one where the route joins or leaves it", word)
		case !slices.Contains(unknown, word):
			unknown = append(unknown, word)
		}
	}
	if unknown != nil {
		return nil, r.errUnknown(unknown)
	}
	return steps, problem
}
