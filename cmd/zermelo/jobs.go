package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/folder"
	"zermelo/internal/nightly"
)

// jobFlags are those of the commands that carry out a job file.
type jobFlags struct {
	workers   int
	logFormat string
	redo      bool
}

func (f *jobFlags) addFlags(cmd *cobra.Command) {
	addWorkersFlag(cmd, &f.workers)
	addLogFormatFlag(cmd, &f.logFormat)
	cmd.Args = checkOneJobFile
	cmd.ValidArgsFunction = completeJobFile
}

func checkOneJobFile(cmd *cobra.Command, args []string) error {
	switch len(args) {
	case 0:
		return fmt.Errorf("%s takes a job file, such as job.yaml", cmd.Name())
	case 1:
		return nil
	}
	return fmt.Errorf("%s takes one job file, but got %q", cmd.Name(), args)
}

func completeJobFile(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
}

// jobVerb is a way to carry out a job, such as [nightly.Run].
type jobVerb func(context.Context, *config.Job, nightly.Options) (nightly.Tally, error)

// carryOut does a job, with a log that ends in the count of what was done.
func (f *jobFlags) carryOut(cmd *cobra.Command, path string, do jobVerb) error {
	j, err := config.ReadJob(path)
	if err != nil && f.logFormat != jsonLog {
		return err
	}
	log := newJobLog(cmd, f.logFormat)
	defer log.stop()
	var tally nightly.Tally
	if err == nil {
		tally, err = do(cmd.Context(), j, nightly.Options{Redo: f.redo, Workers: f.workers, Log: log.Logger, Progress: log.advance})
	}
	switch {
	case errors.Is(err, context.Canceled):
		log.Warn("interrupted", "mend", "the next run completes the rest")
	case folder.IsFull(err):
		log.Error("stopped", "error", err, "mend", "earlier results stand; free some space, and the next run completes the rest")
	case err != nil:
		log.Error("stopped", "error", err)
	}
	code, level := jobExitCode(tally, err), slog.LevelInfo
	if code != exitDone {
		level = slog.LevelWarn
	}
	log.stop()
	log.Log(cmd.Context(), level, "finished", "done", tally.Done, "skipped", tally.Skipped,
		"failed", tally.FailedResults+tally.FailedFiles, "failed_pairs", tally.FailedPairs)
	if code == exitDone {
		return nil
	}
	return silentExit(code)
}

func jobExitCode(tally nightly.Tally, err error) int {
	switch {
	case err != nil, tally.FailedResults > 0 && tally.Done+tally.Skipped == 0:
		return exitFailed
	case tally.FailedResults+tally.FailedFiles+tally.FailedPairs > 0:
		return exitPartial
	}
	return exitDone
}
