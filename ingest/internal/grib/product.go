package grib

import (
	"fmt"
	"time"

	"zermelo/ingest/internal/catalog"
)

const (
	centreNCEP  = 7
	centreJMA   = 34
	centreCPTEC = 46
	centreECCC  = 54
	centreDWD   = 78
	centreECMWF = 98
)

var centreNames = map[int]string{
	1: "BoM", 4: "Roshydromet", centreNCEP: "NCEP", 8: "NWS", 28: "IMD", 29: "NCMRWF", centreJMA: "JMA", 38: "CMA", 40: "KMA", centreCPTEC: "CPTEC",
	centreECCC: "ECCC", 58: "FNMOC", 59: "NOAA GSL", 60: "NCAR", 74: "Met Office", centreDWD: "DWD", 80: "CNMCA", 82: "SMHI", 84: "Météo-France",
	85: "Météo-France", 86: "FMI", 88: "MET Norway", 94: "DMI", centreECMWF: "ECMWF", 99: "KNMI", 173: "NASA", 215: "MeteoSwiss",
}

func centreName(centre int) string {
	if name, ok := centreNames[centre]; ok {
		return name
	}
	return fmt.Sprintf("WMO centre %d", centre)
}

// parameter names what a field measures. Table is GRIB 1's table version, or GRIB 2's discipline
// and category.
type parameter struct{ edition, centre, table, number int }

// product is what a field's header says, in the same terms for both editions.
type product struct {
	catalog.Field
	// obstacle says why the field cannot be used, if it is not empty.
	obstacle catalog.Obstacle
	// damage refuses the whole file. To go on would bridge the lost level or time.
	damage error
}

func (p *product) damaged(format string, args ...any) {
	if p.obstacle.Text == "" && p.damage == nil {
		p.damage = catalog.Damaged(format, args...)
	}
}

// checkScales finds damaged scale factors, which can turn a field into calm air or a constant.
func (p *product) checkScales(binary, decimal int) {
	const mostBinary, mostDecimal = 200, 12 // past single precision, and past any use
	if max(binary, -binary) > mostBinary || max(decimal, -decimal) > mostDecimal {
		p.damaged("it scales a field by 2^%d and 10^%d", binary, -decimal)
	}
}

func (p *product) refuse(format string, args ...any) {
	if p.obstacle.Text == "" {
		p.obstacle = catalog.Unusable(fmt.Errorf(format, args...))
	}
}

func (p *product) setPressure(hPa float64) {
	if p.HPa = hPa; hPa == 0 {
		p.refuse("holds wind on a level of 0 hPa, as whole numbers make of those under 1 hPa. Download levels such as 250 hPa")
	} else if !(hPa > 0 && hPa <= catalog.MaxHPa) {
		p.damaged("it names a pressure level of %g hPa", hPa)
	}
}

// date returns a time in UTC, and refuses the field if there is no such time.
func (p *product) date(year, month, day, hour, minute, second int) time.Time {
	t := time.Date(year, time.Month(month), day, hour, minute, second, 0, time.UTC)
	if int(t.Month()) != month || t.Day() != day || t.Minute() != minute || year < 0 || year > 9999 {
		p.damaged("it names the time %04d-%02d-%02d %02d:%02d", year, month, day, hour, minute)
	}
	return t
}

// setLead sets the valid time to a count of units after the run. The units are GRIB 1's table 4.
func (p *product) setLead(count, unit int) {
	const month, year = 3, 4
	seconds, fixed := map[int]int64{0: 60, 1: 3600, 2: 86400, 10: 3 * 3600, 11: 6 * 3600, 12: 12 * 3600, 13: 900, 14: 1800, 254: 1}[unit]
	switch {
	case fixed || count == 0:
		p.Valid = time.Unix(p.Run.Unix()+int64(count)*seconds, 0).UTC()
	case unit == month:
		p.Valid = p.Run.AddDate(0, count, 0)
	case unit == year:
		p.Valid = p.Run.AddDate(count, 0, 0)
	default:
		p.damaged("it counts its forecast time in the unknown unit %d", unit)
	}
	if p.Valid.Year() < 0 || p.Valid.Year() > 9999 {
		p.damaged("its forecast time lies in the year %d", p.Valid.Year())
	}
}
