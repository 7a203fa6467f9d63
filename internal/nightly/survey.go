package nightly

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sys/unix"

	"zermelo/ingest"
	"zermelo/internal/grid"
)

// settleTime is the coarsest tick of a file system's clock. A younger file could change again and keep its stamp.
const settleTime = 2 * time.Second

// contents is what a survey finds in a wind file.
type contents struct {
	Input ingest.Input
	Steps []grid.Step
}

// stamp changes whenever a file does. Unlike the time of modification, that of change cannot be set back.
type stamp struct {
	size, modifiedNs, changedNs int64
	inode                       uint64
}

func stampOf(path string) stamp {
	var s unix.Stat_t
	if unix.Stat(path, &s) != nil {
		return stamp{} // reading the file says what is wrong
	}
	return stamp{s.Size, s.Mtim.Nano(), s.Ctim.Nano(), s.Ino}
}

type windFile struct {
	path  string
	stamp stamp
	contents
}

func (f *windFile) checkUnchanged() error {
	if stampOf(f.path) != f.stamp {
		return fmt.Errorf("%s changed while it was read; if it is still downloading, the next run takes it", f.path)
	}
	return nil
}

func (r *runner) ingestOptions() ingest.Options {
	j := r.job
	return ingest.Options{
		UVar: j.UVar, VVar: j.VVar, TVar: j.TVar, Member: j.Member,
		Humidity: j.Contrails.Humidity, HumidityOver: ingest.Saturation(j.Contrails.HumidityOver),
	}
}

// survey returns the wind files that can be read, and logs the others. Unless it may remember what
// it finds, it writes nothing.
func (r *runner) survey(ctx context.Context, remember bool) ([]*windFile, error) {
	paths, unmatched := r.job.WindFiles()
	for _, entry := range unmatched {
		r.Log.Warn("no file matches", "wind", entry)
	}
	files, faults := make([]*windFile, len(paths)), make([]error, len(paths))
	r.surveyKeys = map[string]bool{}
	running, ctx := errgroup.WithContext(ctx)
	running.SetLimit(r.Workers)
	for i, path := range paths {
		f := &windFile{path: path, stamp: stampOf(path)}
		settled := time.Since(time.Unix(0, f.stamp.changedNs)) > settleTime
		key := digest(buildKey(), r.job.Relative(path), fmt.Sprint(f.stamp), string(plainJSON(r.ingestOptions())))
		files[i], r.surveyKeys[key] = f, true
		running.Go(func() (err error) {
			if f.contents, err = r.surveys.Get(key); err == nil {
				return nil
			}
			if faults[i] = f.read(ctx, r.ingestOptions()); faults[i] == nil && settled && remember {
				return r.surveys.Put(key, f.contents)
			}
			return ctx.Err()
		})
	}
	if err := running.Wait(); err != nil {
		return nil, err
	}
	// A library that every file needs is said once.
	if len(faults) > 0 && !slices.ContainsFunc(faults, func(err error) bool { return !errors.Is(err, ingest.ErrMissingLibrary) }) {
		return nil, faults[0]
	}
	var usable []*windFile
	for i, f := range files {
		if faults[i] == nil {
			usable = append(usable, f)
		} else if !errors.Is(faults[i], ingest.ErrIndexFile) {
			r.logFailedFile(f.path, faults[i])
		}
	}
	return usable, nil
}

func (f *windFile) read(ctx context.Context, options ingest.Options) (err error) {
	if f.Input, f.Steps, err = ingest.Survey(ctx, f.path, options); err != nil {
		return err
	}
	return f.checkUnchanged()
}
