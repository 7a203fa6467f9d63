package aircraft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"zermelo/internal/spell"
)

// Fleet is the types on offer: the modelled ones and then those with a stand-in, in the order of their designators.
// Fleets share their types, so change none.
type Fleet []*Type

// Designator returns the name under which [Fleet.Find] gives this very type.
func (t *Type) Designator() string { return cmp.Or(t.StandsFor, t.ICAO) }

// Load returns the built-in types, as a table changes and adds to them. The path may be empty.
func Load(tablePath string) (Fleet, error) {
	if tablePath == "" {
		return builtIn(), nil
	}
	own, err := readTable(tablePath, builtIn())
	if err != nil {
		return nil, err
	}
	fleet := slices.Clone(own)
	for _, t := range builtIn() {
		if own.designated(t.Designator()) != nil {
			continue
		}
		if model := own.designated(t.ICAO); model != nil {
			changed := *model
			changed.StandsFor, changed.Name, changed.Codes = t.StandsFor, t.Name, t.Codes
			t = &changed
		}
		fleet = append(fleet, t)
	}
	return fleet.sorted(), nil
}

func (f Fleet) sorted() Fleet {
	slices.SortFunc(f, func(a, b *Type) int {
		return cmp.Or(cmp.Compare(a.StandsFor, b.StandsFor), cmp.Compare(a.ICAO, b.ICAO))
	})
	return f
}

// Find returns the type with ICAO's designator (B789), IATA's code (789) or a name (787-9), in any letter case.
func (f Fleet) Find(text string) (*Type, error) {
	if t := f.named(text); t != nil {
		return t, nil
	}
	return nil, fmt.Errorf("the aircraft type %s is unknown%s; 'zermelo aircraft' lists the types, and --aircraft-table adds others",
		spell.Quote(text), f.suggestion(text))
}

func (f Fleet) first(is func(*Type) bool) *Type {
	if i := slices.IndexFunc(f, is); i >= 0 {
		return f[i]
	}
	return nil
}

func (f Fleet) designated(designator string) *Type {
	return f.first(func(t *Type) bool { return t.Designator() == designator })
}

// named returns the type that a text names, or nil.
func (f Fleet) named(text string) *Type {
	text = strings.ToUpper(strings.TrimSpace(text))
	if t := f.designated(text); t != nil {
		return t
	}
	if t := f.first(func(t *Type) bool { return slices.Contains(t.Codes, text) }); t != nil {
		return t
	}
	text = lettersAndDigits(text)
	return f.first(func(t *Type) bool {
		model := t.model()
		return model != "" && (text == model || text == "B"+model || text == lettersAndDigits(t.Name))
	})
}

// model returns the letters and digits of the name, less the maker's.
func (t *Type) model() string {
	_, model, _ := strings.Cut(t.Name, " ")
	return lettersAndDigits(model)
}

func (f Fleet) suggestion(text string) string {
	near := f.near(text)
	if len(near) == 0 {
		return ""
	}
	return " (did you mean " + strings.Join(near, " or ") + "?)"
}

// near returns the few designators that a text is most like: as part of a name, such as 787, as a version of one, or as a slip.
func (f Fleet) near(text string) (designators []string) {
	const mostShown, mostSlips, longestText = 4, 1, 40
	if text = lettersAndDigits(text); len(text) < 3 || len(text) > longestText {
		return nil
	}
	least := mostSlips
	for _, t := range f {
		slips := levenshtein.ComputeDistance(text, t.Designator())
		model := t.model()
		if strings.Contains(lettersAndDigits(t.Name), strings.TrimPrefix(text, "B")) || len(model) > 3 && strings.Contains(text, model) {
			slips = 0
		}
		if slips < least {
			least, designators = slips, nil
		}
		if slips == least && len(designators) < mostShown {
			designators = append(designators, t.Designator())
		}
	}
	return designators
}

func lettersAndDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToUpper(text))
}
