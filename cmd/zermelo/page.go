package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"github.com/spf13/cobra"

	"zermelo/internal/export/words"
	"zermelo/internal/result"
)

const (
	// pageWidth is where sentences are wrapped. Tables and paths are never broken.
	pageWidth = 80
	// labelWidth fits the longest label of a fact.
	labelWidth       = 10
	maxFailuresShown = 10
)

// page gathers what a command prints for a person.
type page struct{ strings.Builder }

func (p *page) print(cmd *cobra.Command) error {
	_, err := io.WriteString(cmd.OutOrStdout(), p.String())
	return err
}

// paragraph leaves an empty line, unless the page is empty.
func (p *page) paragraph() {
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
}

func (p *page) line(format string, args ...any) {
	p.WriteString(printable(fmt.Sprintf(format, args...)) + "\n")
}

// fact writes a label and its text, which is wrapped beside it.
func (p *page) fact(label, text string) {
	p.wrap(fmt.Sprintf("%-*s ", labelWidth, label), text, " ", pageWidth)
}

// wrap writes text after a lead, and breaks it only after a separator that ends in a space.
func (p *page) wrap(lead, text, separator string, width int) {
	line := lead
	for piece := range strings.SplitAfterSeq(text, separator) {
		if len(line) > len(lead) && uniseg.StringWidth(line+strings.TrimSuffix(piece, " ")) > width {
			p.line("%s", strings.TrimSuffix(line, " "))
			line = strings.Repeat(" ", uniseg.StringWidth(lead))
		}
		line += piece
	}
	p.line("%s", line)
}

// conditions says what a run was flown in.
func (p *page) conditions(run result.Run) {
	p.wrap(fmt.Sprintf("%-*s ", labelWidth, "Wind"), words.Forecast(run), ", ", pageWidth)
	p.fact("Cruise", words.Conditions(run.Settings))
}

// column is a table's heading, with how its cells are aligned.
type column struct {
	heading string
	right   bool
}

// table writes aligned rows, and leaves out the columns that are empty in all of them.
func (p *page) table(columns []column, rows [][]string) {
	lines := make([]string, 1+len(rows))
	for i, col := range columns {
		cells := []string{col.heading}
		width := 0
		for _, row := range rows {
			cells = append(cells, printable(row[i]))
			width = max(width, uniseg.StringWidth(cells[len(cells)-1]))
		}
		if width == 0 {
			continue
		}
		width = max(width, uniseg.StringWidth(col.heading))
		for j, cell := range cells {
			padding := strings.Repeat(" ", width-uniseg.StringWidth(cell))
			if col.right {
				lines[j] += padding + cell + "  "
			} else {
				lines[j] += cell + padding + "  "
			}
		}
	}
	for _, line := range lines {
		p.line("%s", strings.TrimRight(line, " "))
	}
}

// paths lists the files written. Those to open first get a line each.
func (p *page) paths(paths []string) {
	if len(paths) == 0 {
		return
	}
	const fewFiles = 6
	first := []string{"report.html", "project.qgs", "map.png", "summary.csv", "ranking.csv"}
	uses := map[string]string{"report.html": " (open in a browser)", "project.qgs": " (open in QGIS)"}
	p.paragraph()
	p.line("Wrote %s:", words.Count(len(paths), "file"))
	rest := slices.Clone(paths)
	for _, name := range first {
		if i := slices.IndexFunc(rest, func(path string) bool { return filepath.Base(path) == name }); i >= 0 {
			p.line("  %s%s", rest[i], uses[name])
			rest = slices.Delete(rest, i, i+1)
		}
	}
	var names []string
	styles := 0
	for _, path := range rest {
		switch {
		case len(rest) <= fewFiles:
			p.line("  %s", path)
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
		p.line("  in %s%c:", filepath.Dir(paths[0]), filepath.Separator)
		p.wrap("    ", strings.Join(names, ", "), ", ", pageWidth)
	}
}

// printable keeps a user's text, such as a file's name, from breaking a line or driving the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
