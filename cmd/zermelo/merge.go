package main

import (
	"github.com/spf13/cobra"

	"zermelo/internal/nightly"
)

func init() { register(newMergeCommand) }

func newMergeCommand() *cobra.Command {
	f := &jobFlags{}
	cmd := &cobra.Command{
		Use:   "merge JOB.yaml",
		Short: "Join the shares of a job into its results",
		Long: `Write a job's results, history.csv and index.html from what its shares have solved. They are
the same as those of a plain run. A result that lacks a share is left out, and the share is named.`,
		Example: `  zermelo run job.yaml --shard 0/2
  zermelo run job.yaml --shard 1/2
  zermelo merge job.yaml`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.carryOut(cmd, args[0], nightly.Merge) },
	}
	f.addFlags(cmd)
	return cmd
}
