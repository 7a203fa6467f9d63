package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"zermelo/internal/folder"
)

// ErrNotOurs marks a file that stays as it is, because we did not write it so.
var ErrNotOurs = errors.New("was edited, or not written by Zermelo, so it is left as it is")

// Replace writes a file at the top of the output folder, whole or not at all. It overwrites only
// what it wrote there itself, and leaves a file alone if the content would be the same.
func (s *Store) Replace(name string, fill func(io.Writer) error) error {
	draft, err := s.draft(fill)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	next, err := folder.HashFile(draft)
	if err != nil {
		return err
	}
	ledger := s.state("written", name)
	text, err := os.ReadFile(ledger)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	written := strings.Fields(string(text))

	path := filepath.Join(s.dir, name)
	now, err := hashIfPlain(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case now == next && slices.Contains(written, now) && written[len(written)-1] == now:
		return nil
	case now != next && !slices.Contains(written, now):
		return fmt.Errorf("%s %w; move it away, and the next run writes it anew", path, ErrNotOurs)
	}
	// Both hashes are ours, since a crash may come before or after the move.
	if err := s.writeText(ledger, now+"\n"+next+"\n"); err != nil {
		return err
	}
	return s.move(draft, path)
}

// Intact says whether a file at the top of the output folder is as [Store.Replace] last wrote it.
func (s *Store) Intact(name string) bool {
	written, _ := os.ReadFile(s.state("written", name))
	now, _ := hashIfPlain(filepath.Join(s.dir, name))
	return now != "" && strings.HasSuffix(string(written), now+"\n")
}
