package nightly

import (
	"os"
	"strings"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

// The folder in testdata stands for those that users have. It was written once, and must never be
// written again: every release has to carry on from it.
func TestAFolderOfFormatOneIsCarriedOn(t *testing.T) {
	s := site{jobtest.Empty(t), t}
	s.Must(os.CopyFS(s.Dir, os.DirFS("testdata/format1")))
	released := s.history()
	s.expect(Run, Tally{Skipped: 1}, 0, "up to date")
	wantRows(t, s.history(), released)

	// The first forecast's wind is gone, so its row can come only from its record.
	s.Edit("pairs.csv", "east", "renamed")
	s.expect(Run, Tally{Done: 1}, 1, "pairs changed")
	if rows := s.history(); len(rows) != 2 || rows[0]["id"] != "east" || rows[1]["id"] != "renamed" {
		t.Errorf("got %v", rows)
	}
	wantNear(t, s.history()[0], "time_s", eastM/(240+10), 0.1)
	for name := range s.Results() {
		if strings.Contains(name, ".new") {
			t.Errorf("%s was written beside a file that is ours", name)
		}
	}
}
