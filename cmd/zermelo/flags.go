package main

import (
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"zermelo/internal/spell"
	"zermelo/internal/units"
)

// parsedValue is a flag that is read by one of the config package's parsers.
type parsedValue struct {
	kind, text string
	repeatable bool
	store      func(string) error
}

func (v *parsedValue) String() string  { return v.text }
func (v *parsedValue) Type() string    { return v.kind }
func (v *parsedValue) explainsItself() {}

func (v *parsedValue) Set(text string) error {
	if v.text != "" && v.text != text && !v.repeatable {
		return fmt.Errorf("given twice, as %s and %s; keep one", v.text, text)
	}
	v.text = text
	return v.store(text)
}

// addParsedFlag adds a flag whose value, shown as kind in the help, is parsed into *into.
func addParsedFlag[T any](cmd *cobra.Command, into *T, name, kind, usage string, parse func(string) (T, error), completions ...string) {
	store := func(text string) (err error) {
		*into, err = parse(text)
		return err
	}
	cmd.Flags().Var(&parsedValue{kind: kind, store: store}, name, usage)
	completeWith(cmd, name, completions...)
}

// completeWith makes the shell offer these values for a flag, and no file names.
func completeWith(cmd *cobra.Command, name string, values ...string) {
	// This fails only for a flag that is missing or has completions already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// addLevelFlag adds --level. The level's HPa stays zero when the flag is not given.
func addLevelFlag(cmd *cobra.Command, into *units.Level) {
	addParsedFlag(cmd, into, "level", "LEVEL", "flight level or pressure, such as FL340 or 250hPa", spell.ParseLevel)
}

// addTimeFlag adds --time.
func addTimeFlag(cmd *cobra.Command, into *time.Time) {
	addParsedFlag(cmd, into, "time", "TIME", "freeze the wind at this UTC time, such as 2025-03-01T12:00Z (default: the first valid time)", spell.ParseTime)
}

// addMemberFlag adds --member. The member stays nil when the flag is not given.
func addMemberFlag(cmd *cobra.Command, into **int) {
	addParsedFlag(cmd, into, "member", "N", "ensemble member (default: the control)", func(text string) (*int, error) {
		member, err := spell.ParseCount(text)
		return &member, err
	})
}

// addVariableFlags adds --u-var, --v-var and --t-var.
func addVariableFlags(cmd *cobra.Command, u, v, t *string) {
	cmd.Flags().StringVar(u, "u-var", "", "`NAME` of the eastward wind's variable, where the file is ambiguous")
	cmd.Flags().StringVar(v, "v-var", "", "`NAME` of the northward wind's variable")
	cmd.Flags().StringVar(t, "t-var", "", "`NAME` of the temperature's variable")
}

// addWorkersFlag adds --workers, and sets *into to the number of cores until it is given.
func addWorkersFlag(cmd *cobra.Command, into *int) {
	*into = runtime.GOMAXPROCS(0)
	addParsedFlag(cmd, into, "workers", "N", "how many cores to use (default: every core)", spell.ParseWorkers)
}

// addRepeatedFlag adds a flag that may be given many times, each adding to *into.
func addRepeatedFlag[T any](cmd *cobra.Command, into *[]T, name, kind, usage string, parse func(string) ([]T, error)) {
	store := func(text string) error {
		values, err := parse(text)
		*into = append(*into, values...)
		return err
	}
	cmd.Flags().Var(&parsedValue{kind: kind, repeatable: true, store: store}, name, usage)
}

// sampleFlightLevel is the usual cruise, which inspect shows when no level is given.
const sampleFlightLevel = 340
