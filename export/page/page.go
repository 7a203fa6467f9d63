// Package page lays out what the commands print for a person.
package page

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"zermelo/export/wording"
	"zermelo/internal/table"
	"zermelo/internal/words"
	"zermelo/solve/findings"
)

const (
	// Width is where sentences are wrapped. Tables and paths are never broken.
	Width = 80
	// labelWidth fits the longest label of a fact.
	labelWidth       = 10
	MaxFailuresShown = 10
)

// Page gathers what a command prints for a person.
type Page struct{ strings.Builder }

// Paragraph leaves an empty line, unless the page is empty.
func (p *Page) Paragraph() {
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
}

func (p *Page) Line(format string, args ...any) {
	p.WriteString(table.OneLine(fmt.Sprintf(format, args...)) + "\n")
}

// Fact writes a label and its text, which is wrapped beside it.
func (p *Page) Fact(label, text string) {
	p.Wrap(fmt.Sprintf("%-*s ", labelWidth, label), text, " ", Width)
}

// Facts writes a label with a line for each text.
func (p *Page) Facts(label string, texts ...string) {
	for _, text := range texts {
		p.Line("%-*s %s", labelWidth, label, text)
		label = ""
	}
}

// Wrap writes text after a lead, and breaks it only after a separator that ends in a space.
func (p *Page) Wrap(lead, text, separator string, width int) {
	line := lead
	for _, piece := range unbreakable(text, separator) {
		if len(line) > len(lead) && uniseg.StringWidth(line+strings.TrimSuffix(piece, " ")) > width {
			p.Line("%s", strings.TrimSuffix(line, " "))
			line = strings.Repeat(" ", uniseg.StringWidth(lead))
		}
		line += piece
	}
	p.Line("%s", line)
}

// unbreakable splits text after separators, but keeps a number with its unit.
func unbreakable(text, separator string) (pieces []string) {
	afterNumber := false
	for piece := range strings.SplitAfterSeq(text, separator) {
		if afterNumber {
			pieces[len(pieces)-1] += piece
		} else {
			pieces = append(pieces, piece)
		}
		word := strings.TrimSuffix(piece, " ")
		afterNumber = word != "" && !afterNumber && unicode.IsDigit(rune(word[len(word)-1]))
	}
	return pieces
}

// conditions says what a run was flown in.
func (p *Page) conditions(run findings.Run) {
	p.Wrap(fmt.Sprintf("%-*s ", labelWidth, "Wind"), wording.Forecast(run), ", ", Width)
	p.account(wording.Flying(run.Settings))
	if prices := wording.Prices(run.Settings); prices != "" {
		p.Wrap(fmt.Sprintf("%-*s ", labelWidth, "Prices"), prices, ", ", Width)
	}
	if closed := wording.Closures(run); closed != "" {
		p.Fact("Closed", closed)
	}
}

func (p *Page) account(facts ...wording.Fact) {
	for _, fact := range facts {
		p.Fact(fact.Name, fact.Value)
	}
}

// prose writes a sentence, wrapped.
func (p *Page) prose(text string) { p.Wrap("", text, " ", Width) }

// Column is a table's heading, with how its cells are aligned.
type Column struct {
	Heading string
	Right   bool
}

// Table writes aligned rows, and leaves out the columns that are empty in all of them.
func (p *Page) Table(columns []Column, rows [][]string) {
	lines := make([]string, 1+len(rows))
	for i, col := range columns {
		cells := []string{col.Heading}
		width := 0
		for _, row := range rows {
			cells = append(cells, table.OneLine(row[i]))
			width = max(width, uniseg.StringWidth(cells[len(cells)-1]))
		}
		if width == 0 {
			continue
		}
		width = max(width, uniseg.StringWidth(col.Heading))
		for j, cell := range cells {
			padding := strings.Repeat(" ", width-uniseg.StringWidth(cell))
			if col.Right {
				lines[j] += padding + cell + "  "
			} else {
				lines[j] += cell + padding + "  "
			}
		}
	}
	for _, line := range lines {
		p.Line("%s", strings.TrimRight(line, " "))
	}
}

// Paths lists the files written. Those to open first get a line each.
func (p *Page) Paths(paths []string) {
	if len(paths) == 0 {
		return
	}
	const fewFiles = 6
	first := []string{"report.html", "project.qgs", "map.png", "summary.csv", "ranking.csv", "airports.csv"}
	uses := map[string]string{"report.html": " (open in a browser)", "project.qgs": " (open in QGIS)"}
	p.Paragraph()
	p.Line("Wrote %s:", words.Count(len(paths), "file"))
	rest := slices.Clone(paths)
	for _, name := range first {
		if i := slices.IndexFunc(rest, func(path string) bool { return filepath.Base(path) == name }); i >= 0 {
			p.Line("  %s%s", rest[i], uses[name])
			rest = slices.Delete(rest, i, i+1)
		}
	}
	var names []string
	styles := 0
	for _, path := range rest {
		switch {
		case len(rest) <= fewFiles:
			p.Line("  %s", path)
		case filepath.Ext(path) == ".qml":
			styles++
		default:
			names = append(names, filepath.Base(path))
		}
	}
	if styles > 0 {
		names = append(names, "and "+words.Count(styles, ".qml style"))
	}
	if len(names) > 0 {
		p.Line("  in %s%c:", filepath.Dir(paths[0]), filepath.Separator)
		p.Wrap("    ", strings.Join(names, ", "), ", ", Width)
	}
}
