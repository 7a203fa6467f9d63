package table

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// workbook returns a workbook whose sheet has the given XML.
func workbook(t testing.TB, sheet string, isStale bool) []byte {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	must(book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &isStale}))
	empty, err := book.WriteToBuffer()
	must(err)
	parts, err := zip.NewReader(bytes.NewReader(empty.Bytes()), int64(empty.Len()))
	must(err)
	var saved bytes.Buffer
	archive := zip.NewWriter(&saved)
	for _, part := range parts.File {
		if !strings.HasSuffix(part.Name, "sheet1.xml") {
			must(archive.Copy(part))
			continue
		}
		w, err := archive.Create(part.Name)
		must(err)
		_, err = io.WriteString(w, `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`+sheet+`</worksheet>`)
		must(err)
	}
	must(archive.Close())
	return saved.Bytes()
}

const (
	mergedSheet = `<sheetData><row r="1"><c r="A1"><v>1</v></c><c r="C1"><v>380</v></c></row><row r="2"><c r="A2"><v>2</v></c></row>` +
		`<row r="3"/><row r="4"><c r="B4"><v>4</v></c></row><row r="5"><c r="A5"><v>5</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="C1:C4"/><mergeCell ref="A1:B1"/><mergeCell ref="A2:A3"/></mergeCells>`
	formulaSheet = `<sheetData><row r="1"><c r="A1"><f>1</f><v>1</v></c><c r="B1"><f>A1</f><v></v></c>` +
		`<c r="C1" t="str"><f>""</f><v></v></c>` +
		`<c r="D1"><f>A1</f></c><c r="E1"><f>A1-1</f><v>0</v></c><c r="F1"><f t="array" ref="F1:F2">A1:A2</f><v/></c></row>` +
		`<row r="2"><c r="A2"><v>2</v></c></row></sheetData><mergeCells><mergeCell ref="D1:D2"/></mergeCells>`
)

func TestNoCellThatShowsSomethingIsEmpty(t *testing.T) {
	for _, c := range []struct {
		sheet   string
		isStale bool
		want    string
	}{
		{mergedSheet, false, "1,,380|2,,380|,4,380|5|"},
		{formulaSheet, false, "1,?,,?,0,?|2,,,?,,?|"},
		{formulaSheet, true, "1,?,,?,?,?|2,,,?,,?|"},
	} {
		sheets, err := Sheets(workbook(t, c.sheet, c.isStale))
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for r := range sheets[0].Rows('\t') {
			got += strings.ReplaceAll(strings.Join(r.Cells, ","), Unsaved, "?") + "|"
		}
		if got != c.want {
			t.Errorf("got %q; want %q", got, c.want)
		}
	}
	if !IsError(Unsaved) {
		t.Error("an unsaved formula passes for a value")
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(mergedSheet)
	f.Add(formulaSheet)
	f.Fuzz(func(t *testing.T, sheet string) {
		if sheets, err := Sheets(workbook(t, sheet, true)); err == nil && sheets[0].FilledLines() == 0 {
			t.Error("an empty sheet is read")
		}
	})
}
