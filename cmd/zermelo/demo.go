package main

import (
	"strings"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/units"
)

// demoPairs cross the Atlantic both ways, the Pacific, and the Arctic at 87°N. JFK-JNB has two routes that nearly tie,
// and HEL-IST alone has the closed countries in its way.
const demoPairs = `from,to
JFK,LHR
LHR,JFK
HND,SFO
DXB,SFO
JFK,JNB
HEL,IST
`

func init() { register(newDemoCommand) }

func newDemoCommand() *cobra.Command {
	f := &compareFlags{}
	f.Level, f.Airspeed = units.Pressure(250), units.Airspeed{TrueMs: 240, Name: "240m/s"}
	f.Avoid.Countries = []string{"UA", "BY"}
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Fly six pairs through the built-in sample wind",
		Long: `Fly six pairs through a real GFS forecast that is built in, with Ukraine and
Belarus closed, and write a result folder with a map, a report and a QGIS project.
It needs no file, no network and no C library.`,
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
			table, err := config.ParseTable("demo", strings.NewReader(demoPairs), false)
			if err != nil {
				return err
			}
			return f.compare(cmd, table)
		},
	}
	f.output.addFlags(cmd, "zermelo-demo", "write the result folder to `DIR`")
	f.addFlags(cmd)
	return cmd
}
