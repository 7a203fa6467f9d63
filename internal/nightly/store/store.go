// Package store keeps a job's output folder whole through crashes, full disks and rival runs.
//
// Its own state lies in the folder .zermelo:
//
//	format       the version of this layout
//	lock         held by a run, or shared by shards
//	records/     one for each result: what it was made from, its files' hashes and its rows
//	superseded/  records of the rows that later results replaced or dropped
//	lines/       each result's best routes, as a [Shelf] of [Lines]
//	written/     the hashes of history.csv and the like, as we wrote them
//	pending/     results that are complete, on their way into place
//	cache/       solves and facts about wind files; safe to delete
//	tmp/         whatever is half written
//
// Everything is written under tmp and renamed, so any other file is whole.
package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// Format is the version of the layout and of the records. Every later release reads it.
const Format = 1

const (
	stateDir = ".zermelo"
	lockPoll = 100 * time.Millisecond
)

// Store is an output folder.
type Store struct {
	dir string
	// Fault, if set, is called before each change to the disk, and its error stands for that
	// change's. Tests fill the disk and kill the process with it.
	Fault func() error
}

// Open returns the store in dir, which need not exist yet. It writes nothing.
func Open(dir string) (*Store, error) {
	s := &Store{dir: dir}
	text, err := os.ReadFile(s.state("format"))
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if errors.Is(err, syscall.ENOTDIR) {
		return nil, fmt.Errorf("%s is not a folder; choose another out", dir)
	}
	if err != nil {
		return nil, err
	}
	if format := strings.TrimSpace(string(text)); format != strconv.Itoa(Format) {
		return nil, fmt.Errorf("%s is of format %.20q, and this Zermelo knows only format %d; install a later one, or choose another out",
			dir, format, Format)
	}
	return s, nil
}

func (s *Store) state(names ...string) string {
	return filepath.Join(s.dir, stateDir, filepath.Join(names...))
}

// Lock waits for sole use of the store, then tidies up after any run that died. The system drops
// the lock with its process, so a dead run blocks nobody. waiting is called if the store is in use.
func (s *Store) Lock(ctx context.Context, waiting func()) (unlock func(), err error) {
	unlock, err = s.lock(ctx, (*flock.Flock).TryLock, waiting)
	if err != nil {
		return nil, err
	}
	if err := s.recover(); err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

// Share is like [Store.Lock], but admits other sharers. They may write only to the cache.
func (s *Store) Share(ctx context.Context, waiting func()) (unlock func(), err error) {
	return s.lock(ctx, (*flock.Flock).TryRLock, waiting)
}

func (s *Store) lock(ctx context.Context, try func(*flock.Flock) (bool, error), waiting func()) (func(), error) {
	if err := os.MkdirAll(s.state(), 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the output folder: %w", err)
	}
	// NFS grants an exclusive lock only on a file that is open for writing.
	lock := flock.New(s.state("lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	for first := true; ; first = false {
		locked, err := try(lock)
		if err != nil {
			return nil, fmt.Errorf("cannot lock %s: %w; out must be writable, on a file system that supports flock", s.dir, err)
		}
		if locked {
			break
		}
		if first {
			waiting()
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(lockPoll):
		}
	}
	unlock := func() { _ = lock.Unlock() } // the end of the process unlocks it anyway
	if exists(s.state("format")) {
		return unlock, nil
	}
	if err := s.writeText(s.state("format"), strconv.Itoa(Format)+"\n"); err != nil {
		unlock()
		return nil, err
	}
	return unlock, nil
}

func (s *Store) recover() error {
	if err := os.RemoveAll(s.state("tmp")); err != nil {
		return err
	}
	pending, err := list(s.state("pending"))
	if err != nil {
		return err
	}
	for _, name := range pending {
		if _, err := s.install(s.state("pending", name)); err != nil {
			return fmt.Errorf("cannot finish what an earlier run began: %w", err)
		}
	}
	return nil
}

func (s *Store) writeText(path, text string) error {
	return s.write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
