package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/places"
	"zermelo/internal/resultfile"
	"zermelo/internal/spell"
	"zermelo/pipeline"
	"zermelo/solve/findings"
)

// takeArguments checks that a command has the count arguments that wanted describes. The shell spreads
// --wind *.grib2 over several arguments, so further ones that are files are added to the wind.
func (c *conditions) takeArguments(cmd *cobra.Command, args []string, count int, wanted string) ([]string, error) {
	var own, wind []string
	surplus := len(args) - count
	// From the end, since a pair table is a file too and usually comes first.
	for _, arg := range slices.Backward(args) {
		if surplus > 0 && len(c.Wind) > 0 && isWindFile(arg) {
			wind, surplus = append(wind, arg), surplus-1
		} else {
			own = append(own, strings.TrimPrefix(arg, " "))
		}
	}
	slices.Reverse(own)
	slices.Reverse(wind)
	c.Wind = append(c.Wind, slices.DeleteFunc(wind, spell.IsSidecar)...)
	if surplus == 0 {
		return own, nil
	}
	problem := fmt.Sprintf("%s takes %s", cmd.Name(), wanted)
	if len(own) > 0 {
		problem += fmt.Sprintf(", but got %q", own)
	}
	if surplus > 0 && len(c.Wind) == 0 && slices.ContainsFunc(own, isWindFile) {
		problem += "; wind files go after --wind"
	} else if surplus > 0 {
		problem += "; write a position as LAT,LON with no space, and put quotes around a name that has one"
	}
	return nil, usageError(errors.New(problem))
}

func isWindFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx"}, strings.ToLower(filepath.Ext(path)))
}

func parsePlace(text string) (places.Place, error) {
	place, err := places.Parse(text)
	if err != nil {
		return place, usageError(err)
	}
	return place, nil
}

// output is the flags that say what to write, and where.
type output struct {
	dir    string
	stems  []string
	layers findings.Layers // after check
}

func (o *output) addFlags(cmd *cobra.Command, defaultDir, usage string) {
	cmd.Flags().StringVarP(&o.dir, "out", "o", defaultDir, usage)
	_ = cmd.MarkFlagDirname("out") // the flag exists
	cmd.Flags().StringSliceVar(&o.stems, "only", nil, "write only these `FILES`, such as summary,routes (default: all)")
	completeWith(cmd, "only", resultfile.Selection{}.Stems()...)
}

func (o *output) check(cmd *cobra.Command, required bool) error {
	asked := cmd.Flags().Changed
	if o.dir == "" && (required || asked("out")) {
		return usageError(errors.New("give a folder for the results, such as --out results"))
	}
	for _, name := range []string{"only", "slack"} {
		if o.dir == "" && asked(name) {
			return usageError(fmt.Errorf("--%s is about the files written; add a folder for them, such as --out results", name))
		}
	}
	if o.dir == "-" {
		return usageError(errors.New("--out takes a folder, and results cannot go to standard output; give one such as --out results, or ./- for that name"))
	}
	only, err := resultfile.Parse(o.stems)
	if err != nil {
		return usageError(fmt.Errorf("--only: %w", err))
	}
	o.layers = findings.LayersFor(only)
	return nil
}

func (o *output) task(kind pipeline.Kind, table config.Table) pipeline.Task {
	return pipeline.Task{Kind: kind, Table: table, Out: o.dir, Only: o.stems}
}
