package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// Row is a record of a table, without the empty cells at its end.
type Row struct {
	Line  int // where it starts, from 1
	Cells []string
}

// Cell returns the text in a column, which is empty for an absent one.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return trimCell(r.Cells[column])
}

// Keys returns the [Key] of each cell.
func (r Row) Keys() []string {
	keys := make([]string, len(r.Cells))
	for i := range keys {
		keys[i] = Key(r.Cell(i))
	}
	return keys
}

// Repeats says that the row is the header again, as in tables joined end to end.
func (r Row) Repeats(header Row) bool {
	return slices.EqualFunc(r.Cells, header.Cells, func(cell, name string) bool {
		return strings.EqualFold(trimCell(cell), trimCell(name))
	})
}

func trimCell(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

// maxCells is a spreadsheet's width. What lies beyond it in a row is dropped.
const maxCells = 16384

// Rows splits the sheet into its rows that are not empty. A space as the separator stands for any run
// of spaces. Unlike encoding/csv, it allows spaces around quotes, and a quote that is never closed
// spoils one cell and not the rest of the file.
func (s Sheet) Rows(separator byte) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for rest, line := s.text, 1; rest != ""; {
			current, start := Row{Line: line}, rest
			for more := true; more; {
				var cell string
				cell, rest, more = cutCell(rest, separator)
				if len(current.Cells) < maxCells {
					current.Cells = append(current.Cells, cell)
				}
			}
			line += strings.Count(start[:len(start)-len(rest)], "\n")
			for len(current.Cells) > 0 && current.Cell(len(current.Cells)-1) == "" {
				current.Cells = current.Cells[:len(current.Cells)-1]
			}
			if len(current.Cells) > 0 && !yield(current) {
				return
			}
		}
	}
}

// cutCell takes the first cell off text, and says whether its row has more.
func cutCell(text string, separator byte) (cell, rest string, more bool) {
	padding := " \t"
	if separator == '\t' {
		padding = " "
	}
	text = strings.TrimLeft(text, padding)
	if cell, after, ok := cutQuoted(text); ok {
		if separator != ' ' {
			after = strings.TrimLeft(after, padding)
		}
		if after == "" {
			return cell, "", false
		}
		if after[0] == separator || after[0] == '\n' {
			return cell, after[1:], after[0] == separator
		}
	}
	for i := range len(text) {
		if text[i] == separator || text[i] == '\n' {
			return text[:i], text[i+1:], text[i] == separator
		}
	}
	return text, "", false
}

// cutQuoted takes "a ""quoted"" cell" off text. Excel's ="text" counts as one.
func cutQuoted(text string) (cell, after string, ok bool) {
	inside, ok := strings.CutPrefix(strings.TrimPrefix(text, "="), `"`)
	if !ok {
		return "", "", false
	}
	for end := 0; ; end += 2 {
		next := strings.IndexByte(inside[end:], '"')
		if next < 0 {
			return "", "", false
		}
		if end += next; !strings.HasPrefix(inside[end:], `""`) {
			return strings.ReplaceAll(inside[:end], `""`, `"`), inside[end+1:], true
		}
	}
}
