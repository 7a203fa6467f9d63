package main

import (
	"strings"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/units"
)

// demoPairs cross the Atlantic both ways, the Pacific, and the Arctic at 87°N. JFK-JNB has two routes that nearly tie.
const demoPairs = `from,to
JFK,LHR
LHR,JFK
HND,SFO
DXB,SFO
JFK,JNB
`

func init() { register(newDemoCommand) }

func newDemoCommand() *cobra.Command {
	f := &compareFlags{conditions: conditions{
		levels: []units.Level{units.Pressure(250)},
		tas:    units.Airspeed{TrueMs: 240, Name: "240m/s"},
	}}
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Fly five long-haul pairs through the built-in sample wind",
		Long: `Fly five long-haul pairs through a real GFS forecast that is built in, and write
a result folder with a map, a report and a QGIS project. It needs no file, no
network and no C library.`,
		Example: `  zermelo demo
  zermelo demo --out first-look`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := f.check(); err != nil {
				return err
			}
			if err := f.output.check(cmd, true); err != nil {
				return err
			}
			pairs, notes, err := config.ParsePairs("demo", strings.NewReader(demoPairs))
			if err != nil {
				return err
			}
			return f.compare(cmd, pairs, notes)
		},
	}
	cmd.Flags().SortFlags = false
	f.output.addFlags(cmd, "zermelo-demo", "write the result folder to `DIR`")
	addSpacingFlag(cmd, &f.settings.SpacingKm)
	addWorkersFlag(cmd, &f.workers)
	return cmd
}
