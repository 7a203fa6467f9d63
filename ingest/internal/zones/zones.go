// Package zones reads charging zones and their unit rates.
package zones

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"zermelo/ingest/internal/areas"
	"zermelo/ingest/internal/mapfile"
	"zermelo/internal/airspace"
	"zermelo/internal/input"
	"zermelo/internal/table"
)

// codeKeys are the names, as keys, of what holds a zone's code, the likeliest first.
const codeKeys = "zone zonecode zoneid chargingzone enroutechargingzone code icao icaocode designator ident fir id name zonename"

// File is one that has been read.
type File struct{ Name, SHA256 string }

func fileOf(path string, content []byte) File {
	return File{filepath.Base(path), fmt.Sprintf("%x", sha256.Sum256(content))}
}

// Set is the zones of a file, each with its rates.
type Set struct {
	Zones []airspace.Zone
	Files []File
	Notes []string
}

// Read reads zones, and their rates from a table if there is one. That goes before the zones' own.
func Read(zonesPath, ratesPath string) (Set, error) {
	drawn, err := readAreas(zonesPath)
	if err != nil {
		return Set{}, err
	}
	set := Set{Files: []File{{drawn.Name, drawn.SHA256}}, Notes: airspace.Notes(nil, drawn.Skipped)}
	var rates rateTable
	if ratesPath != "" {
		content, err := table.Load(ratesPath, "a table of zone and unit_rate, or EUROCONTROL's .ur file")
		if err != nil {
			return Set{}, err
		}
		if rates, err = readRates(content); err != nil {
			return Set{}, fmt.Errorf("%s %w", ratesPath, err)
		}
		set.Files = append(set.Files, fileOf(ratesPath, content))
	}
	if set.Zones, err = rated(drawn.Areas, rates, ratesPath); err != nil {
		return Set{}, fmt.Errorf("%s %w", zonesPath, err)
	}
	return set, nil
}

var textName = regexp.MustCompile(`(?i)\.(txt|are)$`)

// readAreas reads EUROCONTROL's text, or else any airspace.
func readAreas(path string) (file areas.File, err error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() { // a pipe can be read only once
		return areas.Read(path)
	}
	content, err := input.Load(path, "a file of charging zones", areas.MaxBytes)
	if err != nil {
		return file, err
	}
	own, isOwn := fileOf(path, content), false
	err = mapfile.Open(path, content, textName, areas.MaxBytes, func(d mapfile.Document) error {
		if !isEurocontrol(d.Text) {
			return nil
		}
		read, err := readEurocontrol(d.Text, own.Name)
		file.Areas, isOwn = append(file.Areas, read...), true
		return err
	})
	if !isOwn {
		return areas.Read(path)
	}
	if err != nil {
		return file, fmt.Errorf("%s %w", path, err)
	}
	file.Name, file.SHA256 = own.Name, own.SHA256
	return file, nil
}

// rated gathers areas into zones. Those of one code are one zone, unless their rates disagree.
func rated(drawn []airspace.Area, rates rateTable, ratesPath string) (zones []airspace.Zone, err error) {
	if len(drawn) > airspace.MaxZones {
		return nil, fmt.Errorf("has more than the limit of %d areas. Keep only the zones needed", airspace.MaxZones)
	}
	property, listed := codeProperty(drawn, rates)
	var lacking []string
	byCode := map[string][]int{}
	for _, area := range drawn {
		code := cmp.Or(strings.TrimSpace(table.OneLine(area.Properties[property])), area.Name)
		own, isListed := rates[table.Key(code)]
		if !isListed {
			if own, err = ownRate(area); err != nil {
				return nil, fmt.Errorf("has a bad unit rate for %s: %w", code, err)
			}
		}
		if own == nil {
			lacking = append(lacking, code)
			continue
		}
		i := slices.IndexFunc(byCode[code], func(i int) bool { return isListed || putInOrder(slices.Concat(zones[i].Rates, own)) })
		if i < 0 {
			byCode[code] = append(byCode[code], len(zones))
			zones = append(zones, airspace.Zone{Code: code, Areas: []airspace.Area{area}, Rates: own})
			continue
		}
		zone := &zones[byCode[code][i]]
		zone.Areas = append(zone.Areas, area)
		if !isListed && !slices.Contains(zone.Rates, own[0]) {
			zone.Rates = append(zone.Rates, own[0])
			putInOrder(zone.Rates)
		}
	}
	const mostNamed = 8
	names := airspace.List(slices.Compact(lacking), mostNamed)
	switch {
	case lacking != nil && rates == nil:
		return nil, fmt.Errorf("has no rate for %s. Give each zone a unit_rate, or give a table of zone and rate with --rates", names)
	case lacking != nil:
		return nil, fmt.Errorf("has zones that %s gives no rate for: %s. Add a row for each, with 0 if it is free", ratesPath, names)
	case rates != nil && listed == 0:
		return nil, fmt.Errorf("has none of the zones that %s lists. Give rates by its codes, such as %s, or leave out --rates",
			ratesPath, zones[0].Code)
	}
	return zones, nil
}

// codeProperty returns the property whose values the table lists most often, and how often. Of equal ones it takes
// the likeliest by its name. It is empty where the areas' names will do.
func codeProperty(drawn []airspace.Area, rates rateTable) (property string, listed int) {
	likely := strings.Fields(codeKeys)
	if rates == nil {
		likely = likely[:slices.Index(likely, "id")] // which is often only a feature's number
	}
	counts := map[string]int{}
	for _, area := range drawn {
		for name, value := range area.Properties {
			count := counts[name]
			if rates[table.Key(value)] != nil {
				count++
			}
			counts[name] = count
		}
	}
	likelihood := func(name string) int {
		if i := slices.Index(likely, table.Key(name)); i >= 0 {
			return len(likely) - i
		}
		return 0
	}
	names := append([]string{""}, slices.Sorted(maps.Keys(counts))...)
	property = slices.MaxFunc(names, func(a, b string) int { return cmp.Or(counts[a]-counts[b], likelihood(a)-likelihood(b)) })
	return property, counts[property]
}

// ownRate returns the rate among an area's properties, for as long as the area is valid, or nil.
func ownRate(area airspace.Area) ([]airspace.Rate, error) {
	names := slices.Sorted(maps.Keys(area.Properties))
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = table.Key(name)
	}
	i := rateColumn(keys)
	if i < 0 || strings.TrimSpace(area.Properties[names[i]]) == "" {
		return nil, nil
	}
	value, _, err := readRate(strings.TrimSpace(area.Properties[names[i]]))
	if centsEnding.MatchString(keys[i]) {
		value /= 100
	}
	return []airspace.Rate{{Period: area.Validity(), PerUnit: value}}, err
}
