package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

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
  zermelo aircraft 77F --aircraft-table our-masses.csv`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, designators []string) error {
			fleet, err := chooseTypes(table, designators)
			if err != nil {
				return err
			}
			if asJSON {
				return printFleetJSON(cmd.OutOrStdout(), fleet)
			}
			return printFleet(cmd.OutOrStdout(), fleet, len(designators) == 0)
		},
	}
	cmd.Flags().StringVar(&table, "aircraft-table", "", "change or add types with this table `FILE`")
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

// printFleet gives each type a row. In the whole fleet's list, the built-in stand-ins share a paragraph.
func printFleet(w io.Writer, fleet aircraft.Fleet, whole bool) error {
	columns := []page.Column{{Heading: "Type"}, {Heading: "Name"}}
	for _, heading := range []string{"Empty", "Payload", "Landing", "Take-off", "Tanks", "LTO", "Ceiling", "Mach"} {
		columns = append(columns, page.Column{Heading: heading, Right: true})
	}
	columns = append(columns, page.Column{Heading: "Also"})
	tonnes := func(kg float64) string { return fmt.Sprintf("%.1f", math.Floor(kg/100)/10) }
	var rows [][]string
	var standIns []string
	for _, t := range fleet {
		if t.StandsFor != "" {
			standIns = append(standIns, t.StandsFor+" as "+t.ICAO)
		}
		if t.StandsFor != "" && whole && !t.FromTable {
			continue
		}
		rows = append(rows, []string{
			t.Designator(), t.Name,
			tonnes(t.EmptyKg), tonnes(t.MaxPayloadKg), tonnes(t.MaxLandingKg), tonnes(t.MaxTakeoffKg), tonnes(t.TankKg),
			fmt.Sprintf("%.2f", t.LTOFuelKg()/1000), fmt.Sprintf("FL%.0f", math.Floor(t.CeilingFt/100)), fmt.Sprint(t.MaxMach),
			strings.Join(t.Codes, " "),
		})
	}
	var p page.Page
	p.Table(columns, rows)
	p.Paragraph()
	p.Wrap("", "Masses are in tonnes. LTO is the fuel of ICAO's landing and take-off cycle. Payload, landing and take-off mass are "+
		"the maxima of one weight variant; --aircraft-table changes them.", " ", page.Width)
	if len(standIns) > 0 {
		p.Paragraph()
		p.Wrap("", "Flown with another type's model: "+strings.Join(standIns, ", ")+".", ", ", page.Width)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

func printFleetJSON(w io.Writer, fleet aircraft.Fleet) error {
	type limits struct {
		Type         string   `json:"type"`
		Name         string   `json:"name"`
		BuiltIn      bool     `json:"built_in"`
		EmptyKg      float64  `json:"empty_kg"`
		MaxPayloadKg float64  `json:"max_payload_kg"`
		MaxLandingKg float64  `json:"max_landing_kg"`
		MaxTakeoffKg float64  `json:"max_takeoff_kg"`
		CeilingFt    float64  `json:"ceiling_ft"`
		MaxMach      float64  `json:"max_mach"`
		MaxCASKt     float64  `json:"max_cas_kt"`
		TankKg       float64  `json:"tank_kg"`
		LTOFuelKg    float64  `json:"lto_fuel_kg"`
		Model        string   `json:"model"`
		Codes        []string `json:"codes"`
	}
	var types []limits
	for _, t := range fleet {
		types = append(types, limits{
			t.Designator(), t.Name, !t.FromTable, t.EmptyKg, t.MaxPayloadKg, t.MaxLandingKg, t.MaxTakeoffKg,
			math.Round(t.CeilingFt), t.MaxMach, math.Floor(t.MaxCalibratedMs() / units.MsPerKnot),
			t.TankKg, math.Round(t.LTOFuelKg()), t.ICAO, append([]string{}, t.Codes...),
		})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string][]limits{"aircraft": types})
}
