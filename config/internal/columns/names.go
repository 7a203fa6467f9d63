package columns

import (
	"slices"
	"strings"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// A column's name is an end's word joined to a word for what it holds. Earlier words win.
var endWords = [2]string{
	"from origin orig orgn org ori adep departure depart dep dept dpt source src start estdeparture boardpoint pod 1",
	"to destination dest dstn dst des ades arrival arrive arr arvl target end estarrival offpoint poa 2",
}

const (
	placeWords = " iata icao iatacode icaocode code airportcode airportiata airporticao airport place station stn sta aerodrome apt " +
		"arp ap port" // the first is empty
	latWords = "lat latitude"
	lonWords = "lon longitude long lng"
	idNames  = "id flightid flightnumber flightno flightnum flightnr flightnbr flightdesignator flightcode flight " +
		"fltnumber fltno fltnum fltnr fltnbr fltid flt flnum opcarrierflnum flightnumberreportingairline flightiata flighticao " +
		"callsign acid arcid ident"
)

// endCandidates returns the columns whose names say that they hold something of one end, the likeliest first.
func endCandidates(keys []string, end int, holds string) []int {
	var candidates []int
	for side := range strings.FieldsSeq(endWords[end]) {
		if !slices.ContainsFunc(keys, func(key string) bool {
			return (strings.HasPrefix(key, side) || strings.HasSuffix(key, side)) && !spell.IsDigits(key)
		}) {
			continue
		}
		for word := range strings.SplitSeq(holds, " ") {
			for _, name := range []string{side + word, word + side} {
				if column := slices.Index(keys, name); column >= 0 && !spell.IsDigits(name) && !slices.Contains(candidates, column) {
					candidates = append(candidates, column)
				}
			}
		}
	}
	return candidates
}

// placeColumn passes over a column with no place in it, such as a Dep of times beside a Dep Airport.
func placeColumn(candidates []int, below []table.Row) int {
	if len(candidates) > 1 {
		for _, column := range candidates {
			if slices.ContainsFunc(below, func(r table.Row) bool { return places.IsValid(r.Cell(column)) }) {
				return column
			}
		}
	}
	return first(candidates)
}

func first(columns []int) int {
	if len(columns) == 0 {
		return table.Absent
	}
	return columns[0]
}

// named reads a row as a header, with the help of the table's first rows.
func named(header table.Row, separator byte, head []table.Row) Layout {
	keys := header.Keys()
	below := head[slices.IndexFunc(head, func(r table.Row) bool { return r.Line == header.Line })+1:]
	l := Layout{Separator: separator, ID: table.Column(keys, idNames), width: len(keys), Header: header, FirstLine: header.Line + 1}
	for end := range l.ends {
		l.ends[end] = endColumns{
			place: placeColumn(endCandidates(keys, end, placeWords), below),
			lat:   first(endCandidates(keys, end, latWords)),
			lon:   first(endCandidates(keys, end, lonWords)),
		}
	}
	return l
}
