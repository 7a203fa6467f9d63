package resultfile

import (
	"strings"
	"unicode"
)

// EscapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
// Signed numbers and positions, such as -33.9,151.2, can run nothing and stay as they are.
func EscapeFormula(text string) string {
	visible := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	if strings.IndexAny(visible, "=+-@＝＋－＠") == 0 && !isNumeric(text) {
		return "'" + text
	}
	return text
}

// UnescapeFormula undoes [EscapeFormula].
func UnescapeFormula(cell string) string {
	if text, escaped := strings.CutPrefix(cell, "'"); escaped && EscapeFormula(text) == cell {
		return text
	}
	return cell
}

// isNumeric accepts decimal numbers, each with at most one sign, between commas.
func isNumeric(text string) bool {
	for part := range strings.SplitSeq(text, ",") {
		part = strings.Trim(part, " ")
		if part != "" && (part[0] == '-' || part[0] == '+') {
			part = part[1:]
		}
		if part == "" || strings.Trim(part, "0123456789.") != "" {
			return false
		}
	}
	return true
}

// CSVLine encodes a row. It quotes more than encoding/csv does, since spreadsheets may also split at
// semicolons and tabs, and so find a formula in the middle of a text.
func CSVLine(row []string) string {
	var line strings.Builder
	for i, value := range row {
		if i > 0 {
			line.WriteByte(',')
		}
		if strings.ContainsAny(value, "\",;\t\r\n") || strings.HasPrefix(value, " ") {
			value = `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
		}
		line.WriteString(value)
	}
	line.WriteByte('\n')
	return line.String()
}
