package export

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// formatOne is a result folder as format 1 was released. It is never to be rewritten: later versions may
// add to a folder, but users' scripts rely on all that is here.
const formatOne = "testdata/format1"

func TestAllOfFormatOneIsStillWritten(t *testing.T) {
	now := written(t, sampleRun(), sampleOrigins())
	for name, then := range readFolder(t, formatOne) {
		if filepath.Ext(name) == ".csv" {
			rowsNow := records(t, now[name])
			for i, row := range records(t, then) {
				if !slices.Equal(row, rowsNow[i][:len(row)]) {
					t.Errorf("%s has %q, and had %q", name, rowsNow[i], row)
				}
			}
			continue
		}
		var want, got map[string]any
		must(t, json.Unmarshal([]byte(then), &want))
		must(t, json.Unmarshal([]byte(now[name]), &got))
		if delete(want, "files"); !holds(got, want) {
			t.Errorf("%s is\n%s\nand was\n%s", name, now[name], then)
		}
	}
}

// holds says whether a JSON value equals another, but for added members. Processors may round a
// position's last digit differently.
func holds(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for name, member := range want {
			if !holds(object[name], member) {
				return false
			}
		}
		return true
	case []any:
		list, ok := got.([]any)
		return ok && slices.EqualFunc(list, want, holds)
	case float64:
		number, ok := got.(float64)
		return ok && number-want < 2e-5 && want-number < 2e-5
	}
	return reflect.DeepEqual(got, want)
}

func TestAFormatOneFolderCanBeWrittenAgain(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(formatOne)))
	writeInto(t, dir, sampleRun(), sampleOrigins()[:1], "summary")
	if files := readFolder(t, dir); len(files) != 2 || len(records(t, files["summary.csv"])) != 2 {
		t.Errorf("the folder holds %v", files)
	}
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	return rows
}
