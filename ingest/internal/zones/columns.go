package zones

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// rateColumns says where a table has what.
type rateColumns struct {
	zone, rate, from, until, currency int
	// heading is the key of the rate's column, and empty if the table has no header.
	heading string
}

var (
	rateHeading = regexp.MustCompile(`^(global|national|enroute)*(unitrate|rate|unitprice|price|charge|tariff)s?` +
		`(in)?(euro?)?(cents?|ct|euros?|[a-z]{3})?$`)
	centsEnding = regexp.MustCompile(`(cents?|ct)$`)
	// bareEnding matches a heading that names no currency.
	bareEnding = regexp.MustCompile(`^$|(rate|price|charge|tariff)s?$`)
)

func rateColumn(keys []string) int {
	// The rate in euros goes before that in a zone's own currency.
	if i := slices.IndexFunc(keys, func(key string) bool { return rateHeading.MatchString(key) && strings.Contains(key, "eur") }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(keys, func(key string) bool { return rateHeading.MatchString(key) && strings.Contains(key, "unit") }); i >= 0 {
		return i
	}
	return slices.IndexFunc(keys, rateHeading.MatchString)
}

func columnsOf(keys []string) (c rateColumns, ok bool) {
	c = rateColumns{
		zone:     table.Column(keys, codeKeys+" state country"),
		rate:     rateColumn(keys),
		from:     table.Column(keys, "from validfrom start startdate firstday datefrom fromdate begin effective effectivefrom date month"),
		until:    table.Column(keys, "to until validto validuntil end enddate lastday dateto todate effectiveto"),
		currency: table.Column(keys, "currency"),
	}
	if c.zone == table.Absent || c.rate == table.Absent {
		return c, false
	}
	c.heading = keys[c.rate]
	return c, true
}

// bareColumns recognises a row of a table with no header: a zone and its rate, or as in EUROCONTROL's
// .ur files, a zone, its first and its last day, and its rate.
func bareColumns(row table.Row) (c rateColumns, ok bool) {
	c = rateColumns{zone: 0, rate: 1, from: table.Absent, until: table.Absent, currency: table.Absent}
	if len(row.Cells) >= 4 && isDate(row.Cell(1)) && isDate(row.Cell(2)) {
		c.from, c.until, c.rate = 1, 2, 3
	} else if len(row.Cells) != 2 || strings.ContainsAny(row.Cell(0), ",;|") {
		return c, false
	}
	_, _, err := readRate(row.Cell(c.rate))
	return c, err == nil
}

func isDate(text string) bool {
	_, dayFirst := spell.Dates{DayFirst: true}.Parse(text)
	_, monthFirst := spell.Dates{MonthFirst: true}.Parse(text)
	return dayFirst == nil || monthFirst == nil
}

// rateRows finds the table in a file.
func rateRows(sheets []table.Sheet) (c rateColumns, rows []table.Row, err error) {
	header, below, found := table.Find(sheets, func(keys []string, _ []table.Row) bool {
		_, ok := columnsOf(keys)
		return ok
	})
	if found {
		c, _ = columnsOf(header.Keys())
	} else if c, below, found = findBare(sheets[0]); !found {
		return c, nil, errors.New("has no table of rates. Give the columns zone and unit_rate, or EUROCONTROL's .ur file")
	}
	for row := range below {
		if len(rows) == maxRates {
			return c, nil, fmt.Errorf("has more than the limit of %d rates. Keep the periods needed", maxRates)
		}
		// A row with no rate is a title or a remark, or else its zone is named for lacking one.
		if row.Cell(c.rate) != "" && !strings.HasPrefix(row.Cell(0), "#") && !table.IsTotal(row.Cell(c.zone)) {
			rows = append(rows, row)
		}
	}
	return c, rows, nil
}

// findBare takes the separator that makes the most of the first rows into rates, and the rows from the first of those.
func findBare(sheet table.Sheet) (c rateColumns, rows iter.Seq[table.Row], found bool) {
	most := 0
	for _, separator := range sheet.Separators {
		fitting := slices.DeleteFunc(sheet.Head(separator), func(row table.Row) bool {
			_, ok := bareColumns(row)
			return !ok
		})
		if len(fitting) <= most {
			continue
		}
		most = len(fitting)
		c, _ = bareColumns(fitting[most/2])
		first := slices.IndexFunc(fitting, func(row table.Row) bool {
			own, _ := bareColumns(row)
			return own == c
		})
		rows = func(yield func(table.Row) bool) {
			for row := range sheet.Rows(separator) {
				if row.Line >= fitting[first].Line && !yield(row) {
					return
				}
			}
		}
	}
	return c, rows, most > 0
}
