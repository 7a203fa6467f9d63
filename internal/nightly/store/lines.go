package store

import (
	"path/filepath"

	"github.com/paulmach/orb"

	"zermelo/export/diff"
)

// RoutesName is the file of a result that holds its lines.
const RoutesName = "routes.geojson"

// Lines are a result's best routes, by id.
type Lines = map[string]orb.MultiLineString

func (s *Store) lines() Shelf[Lines] { return Shelf[Lines]{s, s.state("lines")} }

// Lines returns a result's best routes, and keeps a copy that outlives its folder. There are none if it never had
// any, or lost them before they were asked for.
func (s *Store) Lines(r Record) (Lines, error) {
	hash := r.Files[RoutesName]
	if hash == "" || hash != filepath.Base(hash) {
		return nil, nil
	}
	if lines, err := s.lines().Get(hash); err == nil {
		return lines, nil
	}
	path, intact := r.owned().Find(filepath.Join(s.dir, r.Folder), RoutesName)
	if !intact {
		return nil, nil
	}
	lines, err := diff.ReadLines(path)
	if err != nil {
		return nil, err
	}
	return lines, s.lines().Put(hash, lines)
}

// KeepLines drops the lines of all results but these.
func (s *Store) KeepLines(records []Record) error {
	wanted := map[string]bool{}
	for _, r := range records {
		wanted[r.Files[RoutesName]] = true
	}
	return s.lines().Keep(wanted)
}
