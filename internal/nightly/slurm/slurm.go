// Package slurm sends a job's shares to Slurm as an array, with a merge that waits for them.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"
)

// Submission says what to send. Its paths are absolute, and must be the same on the nodes.
type Submission struct {
	Program, JobFile, LogDir string
	Shards                   int
	Flags                    []string // for run and merge
	SbatchFlags              []string // for both jobs
	Redo                     bool     // for run; the merge follows suit
	Wait                     bool     // for the merge to end
}

// ArrayCommand returns the command that sends the shares.
func (s Submission) ArrayCommand() []string {
	share := fmt.Sprintf(` --shard "$SLURM_ARRAY_TASK_ID/%d"`, s.Shards)
	if s.Redo {
		share += " --redo"
	}
	return s.command("zermelo", "%A_%a.log", s.script("run")+share, fmt.Sprintf("--array=0-%d", s.Shards-1))
}

// MergeCommand returns the command that sends the merge. That runs however the shares end, so that it
// writes what it can and names what is missing.
func (s Submission) MergeCommand(array Job) []string {
	flags := []string{"--dependency=afterany:" + array.ID}
	// Of several clusters Slurm picks one for each job, and an id means something only on its own.
	if array.Cluster != "" && namesClusters(s.SbatchFlags) {
		flags = append(flags, "--clusters="+array.Cluster)
	}
	if s.Wait {
		flags = append(flags, "--wait")
	}
	return s.command("zermelo-merge", "%j_merge.log", s.script("merge"), flags...)
}

func (s Submission) command(name, log, script string, flags ...string) []string {
	// The log's name is relative, since Slurm would expand a % in its folder's.
	defaults := []string{"sbatch", "--parsable", "--job-name=" + name, "--chdir=" + s.LogDir, "--output=" + log, "--open-mode=append"}
	return slices.Concat(defaults, s.SbatchFlags, flags, []string{"--wrap=" + script})
}

// script takes the cores that Slurm grants, since not every cluster hides the others.
func (s Submission) script(verb string) string {
	command := append([]string{s.Program, verb, s.JobFile}, s.Flags...)
	return "exec " + shellquote.Join(command...) + ` --workers "${SLURM_CPUS_ON_NODE:-1}"`
}

// Job is a batch job that Slurm has taken.
type Job struct {
	ID, Cluster string
	ExitCode    int // of a job that was waited for
}

// SendArray sends the shares.
func (s Submission) SendArray(ctx context.Context) (Job, error) {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return Job{}, errors.New("sbatch is not on the PATH; submit from a machine with Slurm's commands, " +
			"or start each share with run --shard I/N")
	}
	if err := os.MkdirAll(s.LogDir, 0o777); err != nil {
		return Job{}, fmt.Errorf("cannot make the folder for Slurm's logs: %w", err)
	}
	return sbatch(ctx, s.ArrayCommand())
}

// SendMerge sends the merge.
func (s Submission) SendMerge(ctx context.Context, array Job) (Job, error) {
	merge, err := sbatch(ctx, s.MergeCommand(array))
	if err != nil {
		return merge, fmt.Errorf("%w; array job %s goes on, so run %s when it ends",
			err, array.ID, shellquote.Join("zermelo", "merge", s.JobFile))
	}
	return merge, nil
}

// MergeLog returns where the merge's log goes, unless the user's flags send it elsewhere.
func (s Submission) MergeLog(merge Job) string { return filepath.Join(s.LogDir, merge.ID+"_merge.log") }

func sbatch(ctx context.Context, command []string) (Job, error) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stderr = &complaints
	// These stand for flags that a submission sets itself.
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "SBATCH_WAIT=") || strings.HasPrefix(entry, "SBATCH_ARRAY_INX=")
	})
	printed, err := cmd.Output()
	if ctx.Err() != nil {
		return Job{}, ctx.Err()
	}
	// The last line is "id" or "id;cluster"; a site's plugins may print before it.
	lines := strings.Split(strings.TrimSpace(string(printed)), "\n")
	id, cluster, _ := strings.Cut(lines[len(lines)-1], ";")
	if _, notID := strconv.ParseUint(id, 10, 64); notID == nil {
		return Job{id, cluster, cmd.ProcessState.ExitCode()}, nil
	}
	cause := strings.Join(strings.Fields(complaints.String()+string(printed)), " ")
	if cause == "" && err != nil {
		cause = err.Error()
	}
	return Job{}, fmt.Errorf("sbatch took no job: %s", cause)
}
