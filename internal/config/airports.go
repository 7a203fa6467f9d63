package config

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zermelo/internal/projection"
	"zermelo/internal/result"
)

//go:generate go run ./gen

// airportTable has a line an airport, the busiest kind first: codes, latitude, longitude, name, town.
//
//go:embed airports.tsv
var airportTable string

const maxSuggestions = 5

// airportLines finds the start of an airport's line by any of its codes. Lines are parsed only
// when asked for, which keeps the program's start short.
var airportLines = sync.OnceValue(indexAirports)

func indexAirports() map[string]int {
	starts := make(map[string]int, 2*strings.Count(airportTable, "\n"))
	start := 0
	for line := range strings.Lines(airportTable) {
		codes, _, _ := strings.Cut(line, "\t")
		for code := range strings.SplitSeq(codes, " ") {
			starts[code] = start
		}
		start += len(line)
	}
	return starts
}

// airportAt returns the airport whose line begins at start, named by its first code.
func airportAt(start int) result.Place {
	fields := strings.SplitN(airportTable[start:], "\t", 5)
	code, _, _ := strings.Cut(fields[0], " ")
	lat, _ := strconv.ParseFloat(fields[1], 64) // a test reads the whole table
	lon, _ := strconv.ParseFloat(fields[2], 64)
	return result.Place{Name: code, Title: fields[3], LatLon: projection.LatLon{LatDeg: lat, LonDeg: lon}}
}

// findAirport looks up an IATA or ICAO code. The place keeps that code as its name.
func findAirport(code string) (result.Place, bool) {
	code = strings.ToUpper(code)
	start, ok := airportLines()[code]
	if !ok {
		return result.Place{}, false
	}
	place := airportAt(start)
	place.Name = code
	return place, true
}

func unknownAirport(text string) error {
	places := suggestAirports(text)
	if len(places) == 0 {
		return fmt.Errorf("unknown airport %s; give an IATA or ICAO code, or LAT,LON", quote(text))
	}
	names := make([]string, len(places))
	for i, place := range places {
		names[i] = fmt.Sprintf("%s (%s)", place.Name, shortTitle(place.Title))
	}
	return fmt.Errorf("unknown airport %s; did you mean %s? Any place can be given as LAT,LON", quote(text), joinWords(names, "or"))
}

func shortTitle(title string) string {
	return strings.TrimSuffix(strings.TrimSuffix(title, " Airport"), " International")
}

// joinWords lists words as in a sentence: "a, b or c".
func joinWords(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// suggestAirports returns the airports that text names in words or by a city's code, or else those
// whose code is one slip away. Large airports come first.
func suggestAirports(text string) []result.Place {
	if places := airportsNamed(text); len(places) > 0 {
		return places
	}
	type candidate struct {
		code        string
		start, rank int
	}
	var candidates []candidate
	for code, likely := range slips(strings.ToUpper(text)) {
		if start, ok := airportLines()[code]; ok {
			rank := start
			if likely {
				rank /= 8 // a large airport then goes before all others, a small one before most
			}
			candidates = append(candidates, candidate{code, start, rank})
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		if a.rank != b.rank {
			return a.rank - b.rank
		}
		return strings.Compare(a.code, b.code)
	})
	var places []result.Place
	for _, c := range candidates {
		place := airportAt(c.start)
		place.Name = c.code
		if len(places) < maxSuggestions && !slices.ContainsFunc(places, func(p result.Place) bool { return p.LatLon == place.LatLon }) {
			places = append(places, place)
		}
	}
	return places
}

// slips returns the codes that are one changed, added, dropped or swapped letter from code. Those
// with no new letter are marked as the likelier ones.
func slips(code string) map[string]bool {
	if len(code) < 2 || len(code) > 5 {
		return nil
	}
	near := map[string]bool{}
	for i := range len(code) + 1 {
		for letter := 'A'; letter <= 'Z'; letter++ {
			near[code[:i]+string(letter)+code[i:]] = false
			if i < len(code) {
				near[code[:i]+string(letter)+code[i+1:]] = false
			}
		}
	}
	for i := range len(code) {
		near[code[:i]+code[i+1:]] = true
		if i > 0 {
			near[code[:i-1]+code[i:i+1]+code[i-1:i]+code[i+1:]] = true
		}
	}
	return near
}

// airportWords is the airport table in lower case with no accents or punctuation, line for line.
var airportWords = sync.OnceValue(func() string {
	var words strings.Builder
	for line := range strings.Lines(airportTable) {
		fields := strings.Split(line, "\t")
		words.WriteString(fields[0] + "\t" + searchable(fields[3]+" "+fields[4]) + "\n")
	}
	return words.String()
})

func searchable(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFD.String(text))
	return " " + strings.Join(strings.Fields(plain), " ") + " "
}

func airportsNamed(text string) []result.Place {
	phrase := searchable(text)
	if len(phrase) < len(" abc ") {
		return nil
	}
	var places []result.Place
	for rest := airportWords(); len(places) < maxSuggestions; {
		found := strings.Index(rest, phrase)
		if found < 0 {
			break
		}
		line := rest[strings.LastIndexByte(rest[:found], '\n')+1:]
		place, _ := findAirport(line[:strings.IndexAny(line, " \t")])
		places = append(places, place)
		_, rest, _ = strings.Cut(line, "\n")
	}
	return places
}
