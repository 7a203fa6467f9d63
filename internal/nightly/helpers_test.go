package nightly

import (
	"bytes"
	"context"
	"encoding/csv"
	"log/slog"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zermelo/config"
	"zermelo/internal/nightly/jobtest"
)

// site is a job's folder under test.
type site struct {
	jobtest.Folder
	t *testing.T
}

func newSite(t *testing.T) site { return site{jobtest.New(t), t} }

type verb func(context.Context, *config.Job, Options) (Tally, error)

func shardOf(index, count int) verb {
	return func(ctx context.Context, j *config.Job, o Options) (Tally, error) {
		return RunShard(ctx, j, Shard{index, count}, o)
	}
}

func (s site) job() *config.Job {
	s.t.Helper()
	j, err := config.ReadJob(s.Path("job.yaml"))
	s.Must(err)
	return j
}

func (s site) try(ctx context.Context, do verb, options Options) (tally Tally, log string, err error) {
	var lines bytes.Buffer
	options.Log = slog.New(slog.NewTextHandler(&lines, nil))
	tally, err = do(ctx, s.job(), options)
	return tally, lines.String(), err
}

func (s site) do(do verb) (Tally, string) {
	s.t.Helper()
	tally, log, err := s.try(s.t.Context(), do, Options{Workers: 2})
	s.Must(err)
	return tally, log
}

// expect carries out the job, and checks its tally, the origins that it solved and passages of its log.
func (s site) expect(do verb, want Tally, solves int, passages ...string) {
	s.t.Helper()
	tally, log := s.do(do)
	unsaid := slices.DeleteFunc(passages, func(p string) bool { return strings.Contains(log, p) })
	if tally != want || solvesIn(log) != solves || len(unsaid) > 0 {
		s.t.Fatalf("got %+v with %d solves, want %+v with %d; the log lacks %q:\n%s", tally, solvesIn(log), want, solves, unsaid, log)
	}
}

func solvesIn(log string) (solves int) {
	for _, match := range regexp.MustCompile(`origins_solved=(\d+)`).FindAllStringSubmatch(log, -1) {
		count, _ := strconv.Atoi(match[1])
		solves += count
	}
	return solves
}

// plainResults returns what one undisturbed run writes from the site's inputs as they are now.
func (s site) plainResults() map[string]string {
	s.t.Helper()
	fresh := site{jobtest.Empty(s.t), s.t}
	j := s.job()
	paths, _ := j.WindFiles()
	for _, path := range append(paths, j.Path, j.Pairs) {
		fresh.Write(j.Relative(path), s.Read(j.Relative(path)))
	}
	_, _, err := fresh.try(s.t.Context(), Run, Options{Workers: 1})
	s.Must(err)
	return fresh.Results()
}

// wantPlainResults checks that earlier runs have left no trace, but for superseded.csv and the index's link to it.
func (s site) wantPlainResults() {
	s.t.Helper()
	want, got := s.plainResults(), s.Results()
	if superseded, written := got["superseded.csv"]; written {
		const link = ` <a href="history.csv">`
		want["superseded.csv"] = superseded
		want["index.html"] = strings.Replace(want["index.html"], link, ` <a href="superseded.csv">superseded.csv</a>`+link, 1)
	}
	s.WantResults(want)
}

func (s site) history() []map[string]string { return s.rows("history.csv") }

// rows returns those of an overview, by column.
func (s site) rows(name string) (rows []map[string]string) {
	s.t.Helper()
	lines, err := csv.NewReader(strings.NewReader(s.Read("results/" + name))).ReadAll()
	s.Must(err)
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, column := range lines[0] {
			row[column] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}
