package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/spell"
	"zermelo/internal/words"
)

// inspectAirspace lists the areas of airspace files. It does nothing unless some of the files are airspace.
func (f *inspectFlags) inspectAirspace(cmd *cobra.Command, patterns []string) (done bool, err error) {
	paths, err := spell.ExpandGlobs(patterns)
	if err != nil || !slices.ContainsFunc(paths, ingest.IsAirspace) {
		return false, nil
	}
	if len(f.at) > 0 || slices.ContainsFunc(paths, func(path string) bool { return !ingest.IsAirspace(path) }) {
		return true, usageError(errors.New("inspect airspace on its own, without wind files or --at"))
	}
	files, notes := make([]ingest.Airspace, len(paths)), []string{}
	for i, path := range paths {
		if files[i], err = ingest.ReadAirspace(path); err != nil {
			return true, err
		}
		file := &files[i]
		file.Areas = slices.DeleteFunc(file.Areas, func(a airspace.Area) bool {
			return f.level.HPa > 0 && !a.Holds(100*f.level.HundredsOfFeet()) || !f.time.IsZero() && !a.ActiveIn(f.time, f.time)
		})
		doubts := file.Skipped
		for _, area := range file.Areas {
			part, err := airspace.NewPart(area)
			if err = cmp.Or(err, cmd.Context().Err()); err != nil {
				return true, err
			}
			doubts = append(doubts, part.Mends...)
		}
		notes = append(notes, airspace.Notes(file.Areas, doubts)...)
	}
	printNotes(cmd, notes...)
	if f.json {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetIndent("", "  ")
		return true, encoder.Encode(describeAirspace(files, notes))
	}
	var text page.Page
	for _, file := range files {
		f.writeAirspace(&text, file)
	}
	return true, printPage(cmd, &text)
}

func (f *inspectFlags) writeAirspace(p *page.Page, file ingest.Airspace) {
	count, properties := words.Count(len(file.Areas), "area"), propertiesOf(file.Areas)
	if f.level.HPa > 0 {
		count += " at " + f.level.Name
	}
	if !f.time.IsZero() {
		count += " in force at " + words.Time(f.time)
	}
	p.Paragraph()
	p.Fact("File", file.Name+": "+file.Format+", "+count)
	if len(file.Areas) == 0 {
		return
	}
	key := keyOf(properties)
	if len(properties) > 0 {
		p.Fact("Choose by", oneLine(strings.Join(properties, ", "))+" (with --avoid-where; --json gives all their values)")
	}
	rows := make([][]string, len(file.Areas))
	for i, a := range file.Areas {
		rows[i] = []string{a.Name, "", altitudeText(a.FloorFt), altitudeText(a.CeilingFt), "", ""}
		if value := oneLine(a.Properties[key]); value != a.Name {
			rows[i][1] = value
		}
		for k, t := range []time.Time{a.Validity().From, a.Validity().Until} {
			if !t.IsZero() {
				rows[i][4+k] = words.Time(t)
			}
		}
	}
	p.Paragraph()
	p.Table([]page.Column{{Heading: "Area"}, {Heading: oneLine(key)}, {Heading: "Floor"}, {Heading: "Ceiling"}, {Heading: "From"}, {Heading: "Until"}}, rows)
}

// propertiesOf returns the names of the areas' properties, in order.
func propertiesOf(areas []airspace.Area) []string {
	names := map[string]bool{}
	for _, a := range areas {
		for name := range a.Properties {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// keyOf returns the property by which areas are most likely to be chosen, beside their names.
func keyOf(properties []string) string {
	for _, usual := range []string{"code", "av_airspac", "designator", "ident", "id", "hazard", "class", "type"} {
		if i := slices.IndexFunc(properties, func(name string) bool { return strings.EqualFold(name, usual) }); i >= 0 {
			return properties[i]
		}
	}
	return ""
}

func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }), " ")
}

func altitudeText(feet float64) string {
	const lowestFlightLevelFt = 18_000
	switch {
	case math.IsInf(feet, 1):
		return "unlimited"
	case feet <= 0:
		return "ground"
	case feet >= lowestFlightLevelFt && math.Mod(feet, 100) == 0:
		return "FL" + strconv.FormatFloat(feet/100, 'f', 0, 64)
	}
	return words.Whole(feet) + " ft"
}

type inspectedAirspace struct {
	Files []inspectedAreaFile `json:"files"`
	Areas []inspectedArea     `json:"areas"`
	Notes []string            `json:"notes"`
}

type inspectedAreaFile struct {
	Name   string `json:"name"`
	Format string `json:"format"`
}

type inspectedArea struct {
	Name       string            `json:"name"`
	File       string            `json:"file"`
	FloorFt    *float64          `json:"floor_ft"`
	CeilingFt  *float64          `json:"ceiling_ft"`
	Active     []airspace.Period `json:"active"`
	Vertices   int               `json:"vertices"`
	Properties map[string]string `json:"properties"`
}

func describeAirspace(files []ingest.Airspace, notes []string) inspectedAirspace {
	finite := func(feet float64) *float64 {
		if math.IsInf(feet, 0) {
			return nil
		}
		return new(math.Round(feet))
	}
	out := inspectedAirspace{Areas: []inspectedArea{}, Notes: notes}
	for _, file := range files {
		out.Files = append(out.Files, inspectedAreaFile{file.Name, file.Format})
		for _, a := range file.Areas {
			active := append([]airspace.Period{}, a.Active...)
			out.Areas = append(out.Areas, inspectedArea{a.Name, a.Source, finite(a.FloorFt), finite(a.CeilingFt), active, a.Vertices(), a.Properties})
		}
	}
	return out
}
