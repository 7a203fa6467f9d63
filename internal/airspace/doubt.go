package airspace

import (
	"fmt"
	"slices"
	"strings"
)

// Doubt is something in a source that could not be taken as it stands.
type Doubt struct {
	Source, Area string
	Kind         string // the same for doubts that differ only in the value that they quote
	Text         string
}

// Notes puts the areas' doubts and some others into words, one note for each source and kind.
func Notes(areas []Area, others []Doubt) (notes []string) {
	var doubts []Doubt
	for _, a := range areas {
		doubts = append(doubts, a.Doubts...)
	}
	for doubts = append(doubts, others...); len(doubts) > 0; {
		first := doubts[0]
		var names []string
		doubts = slices.DeleteFunc(doubts, func(d Doubt) bool {
			alike := d.Source == first.Source && d.Kind == first.Kind
			if alike && (names == nil || names[len(names)-1] != d.Area) {
				names = append(names, d.Area)
			}
			return alike
		})
		notes = append(notes, fmt.Sprintf("%s: %s (%s)", first.Source, first.Text, List(names, mostNamed)))
	}
	return notes
}

// mostNamed areas stand in a note.
const mostNamed = 3

// List joins the first few names, and counts the rest.
func List(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
