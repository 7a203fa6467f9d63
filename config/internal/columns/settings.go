package columns

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"zermelo/config/internal/clock"
	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// setting is what a column of a schedule may hold.
type setting int

const (
	departure setting = iota
	date
	year
	month
	dayOfMonth
	timeZone
	delay
	level
	mach
	speed
	aircraft
	mass
	zeroFuel
	payload
	costIndex
	route
	settingCount
)

const (
	// qualifiers may stand before a setting's name.
	qualifiers = " utc gmt local scheduled sched crs planned plan filed estimated est actual requested initial cruise cruising crz"
	zoneUnits  = "utc utctime z zulu gmt local localtime loc lt l"
	massUnits  = "kg kgs t tonnes lb lbs"
)

// spellings has each setting's names, the likeliest first, and the units that may follow without brackets.
var spellings = [settingCount]struct{ label, names, units string }{
	departure: {"departure", "std departuredatetime depdatetime departuretime departtime deptime timeofdeparture depart departure " +
		"departs dep etd eobt sobt offblock offblocks offblocktime takeofftime etot atd aobt atot out off wheelsoff " +
		"firstseen datetime time", zoneUnits},
	date:       {"date", "departuredate departdate depdate flightdate fltdate fldate dateofflight dof date", zoneUnits},
	year:       {"year", "year yr yyyy depyear departureyear flightyear", ""},
	month:      {"month", "month mon mth mm depmonth departuremonth flightmonth", ""},
	dayOfMonth: {"day", "dayofmonth dom day dd depday departureday flightday", ""},
	timeZone:   {"time zone", "timezone tz utcoffset timemode departuretimezone deptimezone deptz origintimezone", ""},
	delay:      {"delay", "depdelay departuredelay", ""},
	level:      {"level", "flightlevel fl rfl cfl level levels lvl altitude alt", "fl ft feet m hpa mb"},
	mach:       {"Mach number", "mach machnumber machno", ""},
	speed:      {"speed", "tas ktas trueairspeed airspeed speed spd", "kt kts kn knots kmh kph ms mps mph"},
	aircraft: {"aircraft", "aircrafttype actype acfttype icaotype typecode aircrafticao aircrafticaotype aircraftcode actyp " +
		"aircraft equipment equip eqp eqpt acft ac fleet subfleet type", ""},
	mass:      {"mass", "takeoffmass takeoffweight tom tow etow ptow atow takeoff mass weight grossweight", massUnits},
	zeroFuel:  {"zero-fuel mass", "zerofuelmass zerofuelweight zerofuel zfm zfw ezfw pzfw azfw ezfm azfm", massUnits},
	payload:   {"payload", "payload pyld pld trafficload", massUnits},
	costIndex: {"cost index", "costindex ci", "kgmin"},
	route:     {"route", "atcroute icaoroute routestring routetext item15 field15 flightplan fpl route routing", ""},
}

// heading is a column of a setting.
type heading struct {
	column          int
	title           string // as it is written
	qualifier, name string // of the spellings
	unit            string // in lower case; empty if the title has none
}

// headingsOf returns the free columns whose titles name a setting, the likeliest first.
func headingsOf(s setting, header table.Row, taken []int) []heading {
	var found []heading
	names := strings.Fields(spellings[s].names)
	for column := range header.Cells {
		if h, ok := readTitle(s, table.OneLine(header.Cell(column))); ok && !slices.Contains(taken, column) {
			h.column = column
			found = append(found, h)
		}
	}
	slices.SortStableFunc(found, func(a, b heading) int { return slices.Index(names, a.name) - slices.Index(names, b.name) })
	return found
}

// readTitle reads the likes of "Cruise FL", "tow_kg" and "STD (UTC)".
func readTitle(s setting, title string) (heading, bool) {
	name, bracketed := strings.ToLower(norm.NFKC.String(title)), ""
	if at := strings.IndexAny(name, "(["); at > 0 {
		name, bracketed = name[:at], strings.Trim(name[at:], "()[] ")
	}
	key := table.Key(name)
	for qualifier := range strings.SplitSeq(qualifiers, " ") {
		rest, ok := strings.CutPrefix(key, qualifier)
		if !ok {
			continue
		}
		for unit := range strings.SplitSeq(" "+spellings[s].units, " ") {
			if name, ok := strings.CutSuffix(rest, unit); ok && spell.HasWord(spellings[s].names, name) {
				return heading{title: title, qualifier: qualifier, name: name, unit: strings.TrimSpace(unit + " " + bracketed)}, true
			}
		}
	}
	return heading{}, false
}

// zone returns what a title says of its times: "utc", "local", another zone such as "utc+1", or nothing.
func (h heading) zone() string {
	words := strings.FieldsFunc(h.unit, func(r rune) bool { return strings.ContainsRune(" ,;()[]", r) })
	if spell.HasWord("utc gmt local", h.qualifier) {
		words = append(words, h.qualifier)
	}
	var zone, others string
	for _, word := range words {
		isFormat := strings.Contains(word, "mm") && strings.Trim(word, "ymdhst:/.-") == ""
		switch {
		case spell.HasWord("local localtime loc lt l", word):
			return clock.Local
		case spell.HasWord("utc utctime z zulu gmt", word):
			zone = "utc"
		case !isFormat && !spell.HasWord("time date in iso 8601 iso8601 24h scheduled planned estimated actual", word):
			others += word
		}
	}
	return zone + others
}

func (h heading) saysUTC() bool { return h.zone() == "utc" }

func (h heading) isScheduled() bool { return spell.HasWord("scheduled sched crs", h.qualifier) }
