package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/internal/units"
	"zermelo/solve/aircraft"
)

func init() { register(newAircraftCommand) }

func newAircraftCommand() *cobra.Command {
	var table string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "aircraft [TYPE...]",
		Short: "List the aircraft types and their limits",
		Example: `  zermelo aircraft
  zermelo aircraft B789 --json
  zermelo aircraft --aircraft-table ps-aircraft-params-20250328.csv`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, designators []string) error {
			fleet, err := chooseTypes(table, designators)
			if err != nil {
				return err
			}
			if asJSON {
				return printFleetJSON(cmd.OutOrStdout(), fleet)
			}
			return printFleet(cmd.OutOrStdout(), fleet, table == "" && len(designators) == 0)
		},
	}
	cmd.Flags().StringVar(&table, "aircraft-table", "", "add the types of this CSV `FILE`, which has Poll and Schumann's columns")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func chooseTypes(table string, designators []string) (aircraft.Fleet, error) {
	fleet, err := aircraft.Load(table)
	if err != nil || len(designators) == 0 {
		return fleet, err
	}
	chosen := make(aircraft.Fleet, len(designators))
	for i, designator := range designators {
		if chosen[i], err = fleet.Find(designator); err != nil {
			return nil, err
		}
	}
	return chosen, nil
}

func printFleet(w io.Writer, fleet aircraft.Fleet, withHint bool) error {
	columns := []page.Column{{Heading: "Type"}, {Heading: "Name"}}
	for _, heading := range []string{"Empty", "Payload", "Landing", "Take-off", "Ceiling", "Mach"} {
		columns = append(columns, page.Column{Heading: heading, Right: true})
	}
	tonnes := func(kg float64) string { return fmt.Sprintf("%.1f t", math.Floor(kg/100)/10) }
	var rows [][]string
	for _, t := range fleet {
		rows = append(rows, []string{
			t.ICAO, t.Name, tonnes(t.EmptyKg), tonnes(t.MaxPayloadKg), tonnes(t.MaxLandingKg), tonnes(t.MaxTakeoffKg),
			fmt.Sprintf("FL%.0f", math.Floor(t.CeilingFt/100+0.01)), fmt.Sprint(t.MaxMach),
		})
	}
	var p page.Page
	p.Table(columns, rows)
	p.Paragraph()
	text := "All but the empty mass are maxima, of one weight variant."
	if withHint {
		text += " The figures are Poll and Schumann's. --aircraft-table adds the other types of their published table, or your own."
	}
	p.Wrap("", text, " ", page.Width)
	_, err := io.WriteString(w, p.String())
	return err
}

func printFleetJSON(w io.Writer, fleet aircraft.Fleet) error {
	type limits struct {
		Type         string  `json:"type"`
		Name         string  `json:"name"`
		BuiltIn      bool    `json:"built_in"`
		EmptyKg      float64 `json:"empty_kg"`
		MaxPayloadKg float64 `json:"max_payload_kg"`
		MaxLandingKg float64 `json:"max_landing_kg"`
		MaxTakeoffKg float64 `json:"max_takeoff_kg"`
		CeilingFt    float64 `json:"ceiling_ft"`
		MaxMach      float64 `json:"max_mach"`
		MaxCASKt     float64 `json:"max_cas_kt"`
	}
	var types []limits
	for _, t := range fleet {
		types = append(types, limits{
			t.ICAO, t.Name, t.BuiltIn(), t.EmptyKg, t.MaxPayloadKg, t.MaxLandingKg, t.MaxTakeoffKg,
			math.Round(t.CeilingFt), t.MaxMach, math.Floor(t.MaxCalibratedMs() / units.MsPerKnot),
		})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string][]limits{"aircraft": types})
}
