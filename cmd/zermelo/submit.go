package main

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"zermelo/config"
	"zermelo/internal/nightly"
	"zermelo/internal/nightly/slurm"
	"zermelo/internal/words"
)

func init() { register(newSubmitCommand) }

type submitFlags struct {
	slurm.Submission
	logFormat string
	dryRun    bool
}

func newSubmitCommand() *cobra.Command {
	f := &submitFlags{}
	cmd := &cobra.Command{
		Use:   "submit JOB.yaml --shards N [-- SBATCH-FLAGS]",
		Short: "Send a job to Slurm as an array of shares, with a merge",
		Long: `Send a job's shares to Slurm as an array job, and a merge that starts when they have ended.
Whatever follows -- goes to sbatch, for both. The nodes must see this program and the job's
folders at the same paths. Their logs go to logs/ in the job's output folder.`,
		Example: `  zermelo submit job.yaml --shards 8
  zermelo submit job.yaml --shards 8 --wait -- --partition=night --cpus-per-task=4 --time=30`,
		ValidArgsFunction: completeJobFile,
		RunE:              f.run,
	}
	addParsedFlag(cmd, &f.Shards, "shards", "N", "how many shares to split the work into", nightly.ParseShardCount)
	cmd.Flags().BoolVar(&f.Wait, "wait", false, "wait for the merge, and exit as it does")
	cmd.Flags().BoolVarP(&f.dryRun, "dry-run", "n", false, "print the sbatch commands, and send nothing")
	addRedoFlag(cmd, &f.Redo)
	addLogFormatFlag(cmd, &f.logFormat)
	return cmd
}

func (f *submitFlags) run(cmd *cobra.Command, args []string) error {
	if dash := cmd.ArgsLenAtDash(); dash >= 0 {
		args, f.SbatchFlags = args[:dash], args[dash:]
	}
	if err := f.checkUsage(cmd, args); err != nil {
		return usageError(err)
	}
	j, err := config.ReadJob(args[0])
	if err != nil {
		return err
	}
	if err := nightly.Check(j); err != nil {
		return err
	}
	if f.Program, err = os.Executable(); err != nil {
		return err
	}
	f.JobFile, f.LogDir = j.Path, filepath.Join(j.Out, "logs")
	if f.logFormat != "" {
		f.Flags = []string{"--log-format", f.logFormat}
	}
	if f.dryRun {
		array, merge := f.ArrayCommand(), f.MergeCommand(slurm.Job{ID: "ARRAY_ID"})
		_, err := fmt.Fprintf(cmd.OutOrStdout(), "%s\n%s\n", shellquote.Join(array...), shellquote.Join(merge...))
		return err
	}
	if strings.Contains(f.Program, "/go-build") {
		return errors.New("the nodes cannot start a program that go run built; install it with go install ./cmd/zermelo, and submit with that")
	}
	return f.send(cmd, j)
}

func (f *submitFlags) checkUsage(cmd *cobra.Command, args []string) error {
	if err := checkOneJobFile(cmd, args); err != nil {
		return err
	}
	if f.Shards == 0 {
		return errors.New("say how many shares to send, such as --shards 8")
	}
	return slurm.CheckSbatchFlags(f.SbatchFlags)
}

func (f *submitFlags) send(cmd *cobra.Command, j *config.Job) error {
	// Work that arrives from now on is no fault of this merge.
	var due []string
	if f.Wait {
		var err error
		if due, err = dueResults(cmd, j); err != nil {
			return err
		}
	}
	array, err := f.SendArray(cmd.Context())
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Array job %s has %s. Logs go to %s.\n", array.ID, words.Count(f.Shards, "share"), f.LogDir)
	merge, err := f.SendMerge(cmd.Context(), array)
	switch {
	case err != nil:
		return err
	case !f.Wait:
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "Job %s merges them once they have ended.\n", merge.ID)
	case merge.ExitCode == exitDone:
		if err = f.checkMerged(cmd, j, merge, due); err == nil {
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Job %s has merged them.\n", merge.ID)
		}
	case merge.ExitCode == exitPartial:
		err = partialError(fmt.Errorf("some of the work failed, and the rest is written; see %s", f.MergeLog(merge)))
	default:
		err = fmt.Errorf("the merge failed; see %s", f.MergeLog(merge))
	}
	return err
}

// checkMerged looks at the results, since sbatch --wait also gives 0 for a job that was cancelled while pending.
func (f *submitFlags) checkMerged(cmd *cobra.Command, j *config.Job, merge slurm.Job, dueBefore []string) error {
	due, err := dueResults(cmd, j)
	due = slices.DeleteFunc(due, func(folder string) bool { return !slices.Contains(dueBefore, folder) })
	if err != nil || len(due) == 0 {
		return err
	}
	return fmt.Errorf("job %s has ended with %s unwritten, such as %s, so it was probably cancelled; once the shares have ended, run %s",
		merge.ID, words.Count(len(due), "result"), due[0], shellquote.Join("zermelo", "merge", f.JobFile))
}

func dueResults(cmd *cobra.Command, j *config.Job) (folders []string, err error) {
	items, _, err := nightly.Preview(cmd.Context(), j, nightly.Shard{}, nightly.Options{Log: slog.New(slog.DiscardHandler)})
	for _, item := range items {
		if item.Due {
			folders = append(folders, item.Folder)
		}
	}
	return folders, err
}
