package airspace

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"zermelo/internal/spell"
)

// Choose keeps the areas that meet the conditions, each such as "id=UKBV,UM*". In a value, * stands for
// any text and ? for one character; letter case is ignored. Conditions on one property add up, and an
// area must meet those on each property that its source has. The sources that have none of them stay
// whole. A value that matches nothing is an error.
func Choose(areas []Area, conditions []string) (chosen []Area, whole []string, err error) {
	matches := map[string][]bool{} // by property, then by area
	for _, condition := range conditions {
		key, values, _ := strings.Cut(condition, "=")
		key = strings.TrimSpace(key)
		if key == "" || strings.Trim(values, ", ") == "" {
			return nil, nil, fmt.Errorf("%q is no choice of areas; write PROPERTY=VALUE,VALUE, such as id=UKBV,UM*", condition)
		}
		folded := strings.ToLower(key)
		if matches[folded] == nil {
			matches[folded] = make([]bool, len(areas))
		}
		if err := mark(matches[folded], areas, key, values); err != nil {
			return nil, nil, err
		}
	}
	asked := map[string][]string{} // by source, the properties that it has
	for key := range matches {
		for _, area := range areas {
			if _, ok := area.property(key); ok && !slices.Contains(asked[area.Source], key) {
				asked[area.Source] = append(asked[area.Source], key)
			}
		}
	}
	for i, area := range areas {
		if !slices.ContainsFunc(asked[area.Source], func(key string) bool { return !matches[key][i] }) {
			chosen = append(chosen, area)
		}
		if len(conditions) > 0 && asked[area.Source] == nil && !slices.Contains(whole, area.Source) {
			whole = append(whole, area.Source)
		}
	}
	if len(chosen) == 0 && len(conditions) > 0 {
		return nil, nil, fmt.Errorf("no area meets all of %s; to close several sets of areas, name them by one property", strings.Join(conditions, " and "))
	}
	return chosen, whole, nil
}

// mark notes the areas whose property has one of the values.
func mark(matched []bool, areas []Area, key, values string) error {
	held, names := map[string][]int{}, map[string]bool{}
	for i, area := range areas {
		if value, ok := area.property(key); ok {
			held[value] = append(held[value], i)
		}
		for name := range area.Properties {
			names[name] = true
		}
	}
	if len(held) == 0 {
		names["name"] = true
		return fmt.Errorf("no area has the property %q; %s", key, offer(key, slices.Sorted(maps.Keys(names)), "the properties are"))
	}
	wanted := strings.Split(values, ",")
	if held[strings.TrimSpace(values)] != nil {
		wanted = []string{values} // a name with a comma in it
	}
	for _, value := range wanted {
		if value = strings.TrimSpace(value); value == "" {
			continue
		}
		wild := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(value, "?")))
		pattern, err := regexp.Compile("(?is)^" + wild + "$")
		if err != nil {
			return fmt.Errorf("%s=%s: %w", key, value, err)
		}
		found := false
		for text, indices := range held {
			if pattern.MatchString(text) {
				found = true
				for _, i := range indices {
					matched[i] = true
				}
			}
		}
		if !found {
			return fmt.Errorf("no area has %s=%s; %s", key, value, offer(value, slices.Sorted(maps.Keys(held)), "its values are"))
		}
	}
	return nil
}

func offer(word string, choices []string, lead string) string {
	const mostListed = 12
	if likely, ok := spell.Closest(word, choices); ok {
		return fmt.Sprintf("did you mean %s? `zermelo inspect FILE` lists the areas", likely)
	}
	return lead + " " + List(choices, mostListed)
}

// property looks a name up in any letter case. Every area has a "name".
func (a Area) property(key string) (value string, ok bool) {
	if value, ok = a.Properties[key]; ok {
		return strings.TrimSpace(value), true
	}
	found := ""
	for name := range a.Properties {
		if strings.EqualFold(name, key) && name > found {
			found = name
		}
	}
	if found == "" {
		return a.Name, strings.EqualFold(key, "name")
	}
	return strings.TrimSpace(a.Properties[found]), true
}
