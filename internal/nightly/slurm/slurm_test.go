package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// fakeSbatch leaves nothing on the PATH but an sbatch that runs the script, or not even that.
func fakeSbatch(t *testing.T, script string) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	if script == "" {
		return
	}
	if err := os.WriteFile(filepath.Join(dir, "sbatch"), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
		t.Fatal(err)
	}
}

func TestAnyPathReachesTheProgramAsItIs(t *testing.T) {
	s := Submission{Program: "/bin/echo", JobFile: `/jobs/it's $HOME; "50%" *.yaml`, Shards: 3}
	command := s.ArrayCommand()
	shell := exec.Command("/bin/sh", "-c", strings.TrimPrefix(command[len(command)-1], "--wrap="))
	shell.Env = []string{"SLURM_ARRAY_TASK_ID=2", "SLURM_CPUS_ON_NODE=8"}
	got, err := shell.Output()
	if want := "run " + s.JobFile + " --workers 8 --shard 2/3\n"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if !slices.Contains(command, "--array=0-2") {
		t.Errorf("no array in %q", command)
	}
}

func TestTheMergeWaitsForTheArray(t *testing.T) {
	fakeSbatch(t, `case "$*" in
*--partition=night*--array=0-1*) echo "Charged to: ops"; echo "41;north" ;;
*--partition=night*--dependency=afterany:41\ --clusters=north\ --wait*) echo 42; exit 3 ;;
esac`)
	s := Submission{LogDir: t.TempDir(), Shards: 2, SbatchFlags: []string{"--partition=night", "-Mnorth,south"}, Wait: true}
	array, err := s.SendArray(t.Context())
	if err != nil || array != (Job{ID: "41", Cluster: "north"}) {
		t.Fatalf("got %+v, %v", array, err)
	}
	if merge, err := s.SendMerge(t.Context(), array); err != nil || merge != (Job{"42", "", 3}) {
		t.Errorf("got %+v, %v", merge, err)
	}
}

func TestRefusalsSayWhatToDo(t *testing.T) {
	for script, want := range map[string]string{
		"": "sbatch is not on the PATH",
		"echo 'error: invalid partition' >&2; exit 1":      "sbatch took no job: error: invalid partition",
		`case "$*" in *--array*) echo 7;; *) exit 1; esac`: "array job 7 goes on, so run zermelo merge job.yaml when it ends",
	} {
		fakeSbatch(t, script)
		s := Submission{JobFile: "job.yaml", LogDir: t.TempDir(), Shards: 1}
		array, err := s.SendArray(t.Context())
		if err == nil {
			_, err = s.SendMerge(t.Context(), array)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFlagsAreKnownInEverySpelling(t *testing.T) {
	for refused, flags := range map[bool]string{
		true:  "--array=1-2 -a -a0-3 --arr=1 -dafterok:3 -vW -Q --quiet -sQ --test-only --wrap=ls",
		false: "--account=ops -Aad -pday -JWeather --qos=a -v --wait-all-nodes=1 --deadline=now -Mall --clusters=north day",
	} {
		for flag := range strings.FieldsSeq(flags) {
			if err := CheckSbatchFlags([]string{"--time=10", flag}); (err != nil) != refused {
				t.Errorf("%s gives %v", flag, err)
			}
		}
	}
}
