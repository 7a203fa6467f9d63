package columns

import (
	"strings"

	"zermelo/internal/spell"
	"zermelo/internal/table"
)

// equipment has ICAO's designator for the IATA codes by which timetables name types. The codes of
// whole families, such as 737 and 787, are left out, since they name no one type.
var equipment = map[string]string{
	"BCS1": "221", "BCS3": "223", "A306": "AB6 ABY", "A310": "312 313", "A318": "318", "A319": "319 31B", "A320": "320 32A", "A321": "321 32B",
	"A19N": "31N", "A20N": "32N", "A21N": "32Q", "A332": "332 33X", "A333": "333", "A338": "338", "A339": "339",
	"A342": "342", "A343": "343", "A345": "345", "A346": "346", "A359": "359", "A35K": "351", "A388": "388",
	"B712": "717", "B733": "733 73C", "B734": "734", "B735": "735 73E", "B736": "736", "B737": "73G 73W", "B738": "738 73H", "B739": "739 73J",
	"B37M": "7M7", "B38M": "7M8", "B39M": "7M9", "B744": "744 74E 74Y", "B748": "74H 74N", "B752": "752 75W", "B753": "753 75T",
	"B762": "762", "B763": "763 76W 76Y", "B764": "764", "B772": "772", "B77L": "77L 77X", "B773": "773", "B77W": "77W",
	"B788": "788", "B789": "789", "B78X": "781", "CRJ7": "CR7", "CRJ9": "CR9", "MD11": "M11 M1F", "MD82": "M82", "MD83": "M83",
	"E135": "ER3", "E145": "ER4", "E170": "E70", "E75S": "E75", "E75L": "E7W", "E190": "E90", "E195": "E95", "E290": "290", "E295": "295",
}

// Aircraft returns a row's type of aircraft, by ICAO's designator if it has IATA's code.
func (s Schedule) Aircraft(r table.Row) string {
	code := strings.ToUpper(s.cell(r, aircraft))
	if len(code) != 3 {
		return code
	}
	for designator, codes := range equipment {
		if spell.HasWord(codes, code) {
			return designator
		}
	}
	return code
}
