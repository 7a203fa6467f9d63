package export

import (
	"zermelo/config"
	"zermelo/internal/findings"
	"zermelo/internal/resultfile"
)

// Selection says which files to write.
type Selection struct{ resultfile.Selection }

// ParseOnly reads file stems.
func ParseOnly(stems []string) (Selection, error) {
	s, err := resultfile.Parse(stems)
	return Selection{s}, err
}

// Layers returns what a solve must find for these files.
func (s Selection) Layers() findings.Layers { return findings.LayersFor(s.Selection) }

// Create is [NewFolder].
func Create(dir string, run findings.Run, wind findings.WindFunc, only Selection) (*Folder, error) {
	return NewFolder(dir, run, wind, only.Selection)
}

// SummaryHeader returns the columns of summary.csv.
func SummaryHeader(s config.Settings) []string {
	columns, _ := Summary(findings.Flight{}, findings.Run{Settings: s})
	return columns
}

// SummaryRow returns a flight's row of summary.csv.
func SummaryRow(f findings.Flight, s config.Settings) []string {
	_, row := Summary(f, findings.Run{Settings: s})
	return row
}
