package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/words"
	"zermelo/pipeline"
)

// conditions are the flags that say in which wind, and how, a command flies.
type conditions struct{ config.Run }

// addFlags adds the command's options.
func (c *conditions) addFlags(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	for _, option := range config.Flags(cmd.Name()) {
		value := &parsedValue{kind: cmp.Or(option.Kind, "bool"), repeatable: option.Repeatable, store: func(text string) error { return c.Set(option.Name, text) }}
		if flag := cmd.Flags().VarPF(value, option.Name, "", option.Usage); option.Kind == "" {
			flag.NoOptDefVal, flag.DefValue = "true", "false"
		} else if option.Kind != "FILE" && option.Kind != "AREAS" {
			completeWith(cmd, option.Name, completions[option.Name]...)
		}
	}
}

var completions = map[string][]string{
	"level": {"FL300", "FL320", "FL340", "FL360", "FL380", "FL400"}, "members": {"all"}, "units": {"metric", "nautical"},
}

func (c *conditions) check() error {
	if err := c.Check(config.AsFlags); err != nil {
		return usageError(err)
	}
	return nil
}

// checkSingle is check for a command that cannot rank.
func (c *conditions) checkSingle(cmd *cobra.Command) error {
	const mend = "'zermelo route' ranks several for one pair, and 'zermelo run' flies several for a table"
	if err := c.check(); err != nil {
		return err
	} else if len(c.Levels) > 1 {
		return usageError(fmt.Errorf("%s takes one level; %s", cmd.Name(), mend))
	} else if len(c.Departures) > 1 {
		return usageError(fmt.Errorf("%s takes one departure; %s", cmd.Name(), mend))
	}
	return nil
}

// do carries out a task through the pipeline, and shows its progress and its notes.
func (c *conditions) do(cmd *cobra.Command, task pipeline.Task, notes ...string) (*pipeline.Result, error) {
	// One origin's solve may use several cores too.
	if c.Workers > 0 && c.Workers < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(c.Workers)
	}
	bars := &stages{cmd: cmd}
	defer bars.stop()
	bars.advance("Loading the wind", 0, -1)
	planner, err := pipeline.OpenRun(cmd.Context(), c.Run)
	if bars.stop(); err != nil {
		return nil, err
	}
	defer planner.Close()
	early := slices.Concat(task.Table.Notes, planner.Notes(), notes)
	printNotes(cmd, early...)
	task.Progress = bars.advance
	result, err := planner.Do(cmd.Context(), task)
	if bars.stop(); err != nil {
		return nil, err
	}
	// Later steps of the wind may have brought notes of their own.
	printNotes(cmd, slices.DeleteFunc(slices.Clone(result.Notes), func(note string) bool { return slices.Contains(early, note) })...)
	return result, nil
}

// reportFailures names those of a result's pairs or choices that failed, and returns the command's error.
func reportFailures(cmd *cobra.Command, result *pipeline.Result, thing, outcome string) error {
	for _, failure := range result.Failures {
		printFailure(cmd, failure.Name, failure.Why)
	}
	switch result.Failed {
	case 0:
		return nil
	case result.Count:
		return fmt.Errorf("no %s could be flown", thing)
	}
	return partialError(fmt.Errorf("%s of %s %s", words.Whole(float64(result.Failed)), words.Count(result.Count, thing), outcome))
}
