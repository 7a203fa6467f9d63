package icao

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/spell"
)

// mostNamed is how many unknown words an error lists.
const mostNamed = 12

var (
	airwayShape  = lazy(`^(?:[KUS]?[A-Z]\d{1,3}[A-Z]?|NAT[A-Z])$`)
	bearingAndNM = lazy(`^[A-Z]{2,5}\d{6}$`)
)

// ErrUnknown is the error for a word that names no fix or airway.
var ErrUnknown = errors.New("unknown")

func (r *reader) errUnknown(words []string) error {
	mend := "write positions such as 51N020W, or give named fixes and airways with --fixes"
	if r.fixes.named != nil {
		mend = "add what is missing to the fixes, or write positions such as 51N020W"
	}
	var names []string
	for _, word := range words[:min(len(words), mostNamed)] {
		kind := "fix "
		if airwayShape().MatchString(word) {
			kind = "airway "
		} else if len(word) == 4 && !strings.ContainsAny(word, "0123456789") {
			kind = "airport or fix "
		}
		names = append(names, kind+spell.Quote(word))
	}
	if len(words) > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", len(words)-mostNamed))
	}
	if slices.ContainsFunc(words, places.IsValid) {
		mend += " (only the first and last word may be airports)"
	}
	if slices.ContainsFunc(words, bearingAndNM().MatchString) {
		mend += " (a bearing and distance from a fix is not read, since the bearing is magnetic)"
	}
	return fmt.Errorf("%w %s; %s", ErrUnknown, strings.Join(names, ", "), mend)
}
