package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Unsaved stands in a cell whose formula was never worked out, as in workbooks that a script wrote. [IsError] is true of it.
const Unsaved = "#UNSAVED!"

// gaps are the cells of a sheet that the library's streaming reader gives as empty, though they are not.
type gaps struct {
	starting map[int][]gap // by their first line
	open     []gap         // by column, the latest to have started
}

// gap is a run of cells down a column: a merged cell, or formulas with no saved value.
type gap struct {
	column, lastLine int
	text             string // of a merged cell, once its first line is read
}

// fill returns a line's cells with its gaps filled. Lines must come in order.
func (g *gaps) fill(line int, cells []string) []string {
	for _, started := range g.starting[line] {
		if started.text == "" && started.column < len(cells) {
			started.text = cells[started.column]
		}
		g.open = append(g.open, make([]gap, max(0, started.column+1-len(g.open)))...)
		if old := g.open[started.column]; old.lastLine >= line && old.text == Unsaved { // a merged formula
			started.text, started.lastLine = Unsaved, max(started.lastLine, old.lastLine)
		}
		g.open[started.column] = started
	}
	for len(g.open) > 0 && g.open[len(g.open)-1].lastLine < line {
		g.open = g.open[:len(g.open)-1]
	}
	// A line with nothing of its own is only the lower half of a tall one.
	isBlank := len(cells) == 0
	cells = append(cells, make([]string, max(0, len(g.open)-len(cells)))...)
	for column, open := range g.open {
		if open.lastLine >= line && !isBlank {
			cells[column] = open.text
		}
	}
	return cells
}

// add takes a reference such as D2 or D2:E5. Only its first column counts, since a title is merged across many.
func (g *gaps) add(reference, text string) error {
	first, last, isRange := strings.Cut(reference, ":")
	if !isRange {
		last = first
	}
	column, line, errFirst := excelize.CellNameToCoordinates(first)
	_, lastLine, errLast := excelize.CellNameToCoordinates(last)
	g.starting[line] = append(g.starting[line], gap{column - 1, lastLine, text})
	return errors.Join(errFirst, errLast)
}

// sheetCell is a cell in ECMA-376 (part 1, 18.3.1.4).
type sheetCell struct {
	Reference string `xml:"r,attr"`
	Type      string `xml:"t,attr"`
	Formula   *struct {
		Kind   string `xml:"t,attr"`
		Spills string `xml:"ref,attr"`
	} `xml:"f"`
	Value *string `xml:"v"`
}

// isUnsaved says that a cell has a formula, and no value but perhaps a stand-in. Some programs write a
// zero for each, and ask that the workbook be worked out when it is opened.
func (c sheetCell) isUnsaved(isStale bool) bool {
	if c.Formula == nil || c.Type == "inlineStr" {
		return false
	}
	return c.Value == nil || *c.Value == "" && c.Type != "str" || *c.Value == "0" && isStale
}

// findGaps reads the sheet's XML itself, since the library tells of merged cells and formulas only by holding all cells in memory.
func findGaps(book *excelize.File, sheet string) (*gaps, error) {
	found := &gaps{starting: map[int][]gap{}}
	data, err := sheetXML(book, sheet)
	if err != nil {
		return nil, err
	}
	holds := func(tag string) bool {
		return bytes.Contains(data, []byte("<"+tag)) || bytes.Contains(data, []byte(":"+tag))
	}
	if !holds("mergeCell") && !holds("f>") && !holds("f ") {
		return found, nil
	}
	calculation := book.WorkBook.CalcPr
	isStale := calculation != nil && calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return found, nil
		} else if err != nil {
			return nil, err
		}
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "c":
			err = found.addFormula(decoder, start, isStale)
		case "mergeCell":
			err = found.addMerged(decoder, start)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (g *gaps) addFormula(decoder *xml.Decoder, start xml.StartElement, isStale bool) error {
	var cell sheetCell
	if err := decoder.DecodeElement(&cell, &start); err != nil || !cell.isUnsaved(isStale) {
		return err
	}
	if cell.Formula.Kind == "array" {
		return g.add(cell.Formula.Spills, Unsaved)
	}
	return g.add(cell.Reference, Unsaved)
}

func (g *gaps) addMerged(decoder *xml.Decoder, start xml.StartElement) error {
	var merged struct {
		Reference string `xml:"ref,attr"`
	}
	if err := decoder.DecodeElement(&merged, &start); err != nil {
		return err
	}
	return g.add(merged.Reference, "")
}

// sheetXML follows the workbook's links to a sheet's part.
func sheetXML(book *excelize.File, sheet string) ([]byte, error) {
	parts, relations := map[string][]byte{}, ""
	for key, value := range book.Pkg.Range {
		name := key.(string)
		parts[name], _ = value.([]byte)
		if strings.HasSuffix(name, "workbook.xml.rels") {
			relations = max(relations, name)
		}
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := xml.Unmarshal(parts[relations], &links); err != nil {
		return nil, err
	}
	id := book.WorkBook.Sheets.Sheet[slices.Index(book.GetSheetList(), sheet)].ID
	for _, link := range links.All {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(path.Dir(relations), "..", target)
		}
		if link.ID == id {
			return parts[strings.TrimPrefix(target, "/")], nil
		}
	}
	return nil, nil
}
