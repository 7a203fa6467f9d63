package diff

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"zermelo/internal/folder"
	"zermelo/solve/findings"
)

// Difference is a setting or an input that is not the same in two folders. A value is empty where it is not set.
type Difference struct {
	Name  string `json:"name"` // as in the manifest, such as "avoid.countries"
	Base  string `json:"base"`
	Other string `json:"other"`
}

// manifest leaves the settings untyped, so that those of any release can be compared.
type manifest struct {
	folder.Ledger
	Settings    json.RawMessage `json:"settings"`
	Sample      bool            `json:"sample_wind"`
	Wind        []findings.File `json:"inputs"`
	OtherInputs []findings.File `json:"other_inputs"`
}

// spelledOut are settings whose value another one gives in words.
var spelledOut = []string{"level_hpa", "tas_ms", "mach", "aircraft.levels.level_hpa"}

func (f *Folder) adopt(m manifest) error {
	var typed struct {
		Nautical bool `json:"nautical"`
		Prices   struct {
			ContrailPerT float64 `json:"contrail_per_t"`
		} `json:"prices"`
	}
	if m.Settings != nil {
		if err := json.Unmarshal(m.Settings, &typed); err != nil {
			return err
		}
	}
	f.Nautical, f.contrailPerT = typed.Nautical, typed.Prices.ContrailPerT
	f.settings = map[string][]string{"version": {m.Version}}
	f.flatten("", m.Settings)
	for _, file := range m.Wind {
		f.addInput("wind", file)
	}
	for _, file := range m.OtherInputs {
		f.addInput(file.Role, file)
	}
	if m.Sample {
		f.settings["wind files"] = []string{"the built-in sample"}
	}
	if f.settings["aircraft.type"] != nil {
		delete(f.settings, "level") // a trip's is only that of the wind in its pictures
	}
	return nil
}

// addInput names a file with the start of its hash, since one name may stand for many versions.
func (f *Folder) addInput(role string, file findings.File) {
	f.settings[role+" files"] = append(f.settings[role+" files"], fmt.Sprintf("%s (%.8s)", file.Name, file.SHA256))
}

// flatten lists the plain values under their dotted names.
func (f *Folder) flatten(name string, value json.RawMessage) {
	var members map[string]json.RawMessage
	var items []json.RawMessage
	text := string(value)
	switch {
	case json.Unmarshal(value, &members) == nil:
		for key, member := range members {
			f.flatten(strings.TrimPrefix(name+"."+key, "."), member)
		}
	case json.Unmarshal(value, &items) == nil:
		for _, item := range items {
			f.flatten(name, item)
		}
	case !slices.Contains(spelledOut, name):
		_ = json.Unmarshal(value, &text) // all but a string stands as it is
		if text != "" {
			f.settings[name] = append(f.settings[name], text)
		}
	}
}

// Settings returns the folder's settings and inputs, by their names in the manifest.
func (f *Folder) Settings() map[string]string {
	settings := map[string]string{}
	for name, values := range f.settings {
		settings[name] = listApart(values, nil)
	}
	return settings
}

func differences(base, other *Folder) []Difference {
	all := maps.Clone(base.settings)
	maps.Copy(all, other.settings)
	found := []Difference{}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		was, now := base.settings[name], other.settings[name]
		if !slices.Equal(slices.Sorted(slices.Values(was)), slices.Sorted(slices.Values(now))) {
			found = append(found, Difference{name, listApart(was, now), listApart(now, was)})
		}
	}
	return found
}

// listApart shortens a long list to the first few values that the other list lacks.
func listApart(values, others []string) string {
	const few = 6
	if len(values) <= few {
		return strings.Join(values, ", ")
	}
	own := slices.DeleteFunc(slices.Clone(values), func(value string) bool { return slices.Contains(others, value) })
	own = own[:min(len(own), few-1)]
	if len(own) == 0 {
		return fmt.Sprintf("%d, which both have", len(values))
	}
	return fmt.Sprintf("%s and %d more", strings.Join(own, ", "), len(values)-len(own))
}
