package config

import "io"

// Table is a pair table or a schedule.
type Table struct {
	Pairs   []Pair
	Carried []string // the names of a schedule's columns that pass into the summary; see [Row]
	Notes   []string // what was assumed or left unused
}

// ReadTable reads a table from a file. See [ParseTable].
func ReadTable(path string, schedule bool) (Table, error) {
	pairs, notes, err := ReadPairs(path)
	return Table{Pairs: pairs, Notes: notes}, err
}

// ParseTable reads a table, whose name starts each message.
func ParseTable(name string, file io.Reader, schedule bool) (Table, error) {
	pairs, notes, err := ParsePairs(name, file)
	return Table{Pairs: pairs, Notes: notes}, err
}
