package aircraft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"zermelo/internal/spell"
)

// Fleet is the types on offer, in the order of their designators.
type Fleet []*Type

// Load returns the built-in types and those of a table, which take their place. The path may be empty.
func Load(tablePath string) (Fleet, error) {
	var own []*Type
	if tablePath != "" {
		var err error
		if own, err = readTable(tablePath); err != nil {
			return nil, err
		}
	}
	fleet := slices.Concat(own, builtIn)
	slices.SortStableFunc(fleet, func(a, b *Type) int { return cmp.Compare(a.ICAO, b.ICAO) })
	return slices.CompactFunc(fleet, func(a, b *Type) bool { return a.ICAO == b.ICAO }), nil
}

// BuiltIn reports whether the type needs no table.
func (t *Type) BuiltIn() bool { return slices.Contains(builtIn, t) }

// Find returns the type with a designator, in any letter case.
func (f Fleet) Find(designator string) (*Type, error) {
	wanted := strings.ToUpper(strings.TrimSpace(designator))
	if i := slices.IndexFunc(f, func(t *Type) bool { return t.ICAO == wanted }); i >= 0 {
		return f[i], nil
	}
	hint := ""
	if near := f.near(wanted); len(near) > 0 {
		hint = " (did you mean " + strings.Join(near, " or ") + "?)"
	}
	return nil, fmt.Errorf("the aircraft type %s is unknown%s; 'zermelo aircraft' lists the types, and --aircraft-table adds others", spell.Quote(designator), hint)
}

// near returns the few designators that a text is most like: as part of a name, such as 787-9, or as a slip.
func (f Fleet) near(text string) (designators []string) {
	const mostShown, mostSlips, longestText = 3, 2, 40
	if text = lettersAndDigits(text); len(text) < 3 || len(text) > longestText {
		return nil
	}
	least := mostSlips
	for _, t := range f {
		slips := levenshtein.ComputeDistance(text, t.ICAO)
		if strings.Contains(lettersAndDigits(t.Name), strings.TrimPrefix(text, "B")) || strings.HasSuffix(t.ICAO, text) {
			slips = 0
		}
		if slips < least {
			least, designators = slips, nil
		}
		if slips == least && len(designators) < mostShown {
			designators = append(designators, t.ICAO)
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
