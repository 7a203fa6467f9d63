package places

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"zermelo/internal/spell"

	"golang.org/x/text/unicode/norm"
)

const (
	maxSuggestions = 5
	// lastRankSuggested leaves out the airfields with no IATA code.
	lastRankSuggested = 4
)

func unknownAirport(text string) error {
	if airports := airportsOfCity(text); airports != nil {
		return fmt.Errorf("%w %s, which is a city's code; did you mean %s?", ErrUnknown, spell.Quote(text), listAirports(airports))
	}
	airports := suggestAirports(text)
	if len(airports) == 0 {
		return fmt.Errorf("%w %s; give an IATA or ICAO code, or LAT,LON", ErrUnknown, spell.Quote(text))
	}
	return fmt.Errorf("%w %s; did you mean %s? Any place can be given as LAT,LON", ErrUnknown, spell.Quote(text), listAirports(airports))
}

func listAirports(airports []airport) string {
	names := make([]string, len(airports))
	for i, a := range airports {
		names[i] = fmt.Sprintf("%s (%s)", a.Name, shortTitle(a.Title))
	}
	return joinWords(names, "or")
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

// suggestAirports returns the airports that text names in words or by a former code, or else those
// whose code is one slip away. Large airports come first.
func suggestAirports(text string) []airport {
	if named := airportsNamed(text); len(named) > 0 {
		return named
	}
	var near []airport
	code := strings.ToUpper(text)
	for slip, likely := range slips(code) {
		if a, ok := FindAirport(slip); ok && a.rank <= lastRankSuggested {
			if !likely {
				a.rank += 2
			}
			near = append(near, a)
		}
	}
	slices.SortFunc(near, func(a, b airport) int {
		// People slip more at the end of a word than at its start.
		return cmp.Or(a.rank-b.rank, sharedStart(b.Name, code)-sharedStart(a.Name, code), strings.Compare(a.Title, b.Title),
			strings.Compare(a.Name, b.Name))
	})
	near = slices.CompactFunc(near, func(a, b airport) bool { return a.LatLon == b.LatLon })
	return near[:min(len(near), maxSuggestions)]
}

func sharedStart(a, b string) (letters int) {
	for letters < min(len(a), len(b)) && a[letters] == b[letters] {
		letters++
	}
	return letters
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

// airportWords has a line an airport, by rank: its code, then its words in lower case with no accents or punctuation.
var airportWords = sync.OnceValue(func() string {
	var byRank [lastRankSuggested + 1][]string
	for line := range strings.Lines(airportTable) {
		if a, ok := parseAirport(line); ok && a.rank <= lastRankSuggested {
			byRank[a.rank] = append(byRank[a.rank], a.Name+"\t"+searchable(a.Title+" "+a.words)+"\n")
		}
	}
	return strings.Join(slices.Concat(byRank[:]...), "")
})

func searchable(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFD.String(text))
	return " " + strings.Join(strings.Fields(plain), " ") + " "
}

func airportsNamed(text string) []airport {
	phrase := searchable(text)
	if len(phrase) < len(" abc ") {
		return nil
	}
	var named []airport
	for rest := airportWords(); len(named) < maxSuggestions; {
		// The search skips the leading space, as it is slow on a first byte that common.
		found := strings.Index(rest, phrase[1:])
		if found < 0 {
			break
		}
		before := rest[:found]
		if strings.HasSuffix(before, " ") {
			code, _, _ := strings.Cut(before[strings.LastIndexByte(before, '\n')+1:], "\t")
			a, _ := FindAirport(code)
			named = append(named, a)
		}
		_, rest, _ = strings.Cut(rest[found:], "\n")
	}
	return named
}
