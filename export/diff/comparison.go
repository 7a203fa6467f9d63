package diff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/parallel"
	"zermelo/internal/words"
)

// Comparison sets result folders beside a base.
type Comparison struct {
	Base      *Folder
	Scenarios []Scenario
	// Notes say what could not be compared; show them to your user.
	Notes []string
}

// Scenario is a folder, and how it differs from the base.
type Scenario struct {
	*Folder
	Differences []Difference
	Changes     Changes
}

// Folders reads result folders and compares each of the others with the base.
func Folders(ctx context.Context, base string, others ...string) (*Comparison, error) {
	if len(others) == 0 {
		return nil, errors.New("there is no folder to compare with the base")
	}
	dirs := append([]string{base}, others...)
	folders, faults := make([]*Folder, len(dirs)), make([]error, len(dirs))
	err := parallel.Each(ctx, len(dirs), func(i int) error {
		folders[i], faults[i] = readFolder(dirs[i])
		return nil
	})
	if err := errors.Join(append(faults, err)...); err != nil {
		return nil, err
	}
	if err := nameFolders(folders); err != nil {
		return nil, err
	}
	c := &Comparison{Base: folders[0], Scenarios: make([]Scenario, len(others))}
	err = parallel.Each(ctx, len(others), func(i int) error {
		other := folders[i+1]
		c.Scenarios[i] = Scenario{other, differences(c.Base, other), Between(c.Base.Flights, other.Flights)}
		return nil
	})
	c.addNotes()
	return c, err
}

// All returns the base, then the others.
func (c *Comparison) All() []*Folder {
	folders := []*Folder{c.Base}
	for _, s := range c.Scenarios {
		folders = append(folders, s.Folder)
	}
	return folders
}

func (c *Comparison) addNotes() {
	for _, f := range c.All() {
		for _, note := range f.notes {
			if !slices.Contains(c.Notes, note) {
				c.Notes = append(c.Notes, note)
			}
		}
	}
	for _, s := range c.Scenarios {
		n := s.Changes.Count()
		if n.OtherEnds > 0 {
			ids := words.Count(n.OtherEnds, "id")
			c.Notes = append(c.Notes, fmt.Sprintf("%s has other ends than the base for %s, left uncompared", s.Label, ids))
		}
		if n.OnlyBase+n.OnlyOther == len(s.Changes) {
			c.Notes = append(c.Notes, s.Label+" shares no id with the base; give both pair tables the same ids")
		}
	}
}

// nameFolders lengthens names by their parents' where they would clash, as those of a nightly job's folders do.
func nameFolders(folders []*Folder) error {
	others := folders[1:]
	for i, f := range others {
		if slices.ContainsFunc(others[:i], func(earlier *Folder) bool { return earlier.Dir == f.Dir }) {
			return fmt.Errorf("%s is named twice; name each folder once", f.Dir)
		}
	}
	for _, f := range folders {
		f.Name, f.Label = f.nameAmong(others), f.nameAmong(folders)
	}
	folders[0].Name = folders[0].Label
	return nil
}

func (f *Folder) nameAmong(folders []*Folder) string {
	name, parent := filepath.Base(f.Dir), filepath.Dir(f.Dir)
	clashes := func(other *Folder) bool { return other.Dir != f.Dir && strings.HasSuffix(other.Dir, "/"+name) }
	for slices.ContainsFunc(folders, clashes) && parent != filepath.Dir(parent) {
		name, parent = filepath.Base(parent)+"/"+name, filepath.Dir(parent)
	}
	return name
}

// TradeOff is what a folder's flights burn and how much they warm, at its price of contrails.
type TradeOff struct {
	Scenario   string  `json:"scenario"`
	PricePerT  float64 `json:"contrail_per_t"`
	Flights    int     `json:"flights"`
	FuelKg     float64 `json:"fuel_kg"`
	CO2Kg      float64 `json:"co2_kg"`
	ContrailKg float64 `json:"contrail_co2e_kg"`
}

// TradeOffs lists the folders that count contrails, by rising price, if they have several prices. So that
// their sums can be compared, they hold only the flights that all of them flew.
func (c *Comparison) TradeOffs() []TradeOff {
	counts := func(f Flight) bool { return f.Figures.Has(ContrailKg) && f.Figures.Has(FuelKg) }
	folders := slices.DeleteFunc(c.All(), func(f *Folder) bool { return !slices.ContainsFunc(f.Flights, counts) })
	slices.SortStableFunc(folders, func(a, b *Folder) int { return cmp.Compare(a.contrailPerT, b.contrailPerT) })
	if len(folders) == 0 || folders[0].contrailPerT == folders[len(folders)-1].contrailPerT {
		return nil
	}
	flownBy := map[string]int{}
	for _, folder := range folders {
		for _, f := range folder.Flights {
			if counts(f) {
				flownBy[f.ID]++
			}
		}
	}
	for _, s := range c.Scenarios {
		for _, change := range s.Changes {
			if change.OtherEnds {
				delete(flownBy, change.Base.ID)
			}
		}
	}
	var points []TradeOff
	for _, folder := range folders {
		point := TradeOff{Scenario: folder.Label, PricePerT: folder.contrailPerT}
		for _, f := range folder.Flights {
			if flownBy[f.ID] == len(folders) {
				point.Flights++
				point.FuelKg += f.Figures[FuelKg]
				point.CO2Kg += f.Figures[CO2Kg]
				point.ContrailKg += f.Figures[ContrailKg]
			}
		}
		points = append(points, point)
	}
	return points
}
