package places

import "strings"

// servedCities names the cities that large airports serve, where neither the airport's name nor its town says so.
var servedCities = map[string]string{
	"ASU": "Asunción", "BJX": "León Guanajuato", "BLR": "Bengaluru", "DJJ": "Jayapura", "DWC": "Dubai", "EWR": "New York",
	"GCM": "Grand Cayman", "GDL": "Guadalajara", "GOI": "Goa", "GUM": "Guam", "HRI": "Hambantota", "HSA": "Turkistan",
	"KBP": "Kyiv Kiev", "LPA": "Las Palmas", "MEX": "Mexico City", "MRU": "Mauritius", "MTY": "Monterrey", "MVD": "Montevideo",
	"NGO": "Nagoya", "NQZ": "Astana", "NRT": "Tokyo", "OKA": "Okinawa", "PBM": "Paramaribo", "PTY": "Panama City",
	"PVD": "Providence", "RUN": "Saint-Denis Réunion", "SHO": "Manzini", "SID": "Sal", "TPE": "Taipei", "UPG": "Makassar",
	"UVF": "Saint Lucia", "VRA": "Varadero",
}

// Keywords returns the words by which people look for an airport: its codes, name and city, in lower case with no
// accents or punctuation. A position has none.
func Keywords(p Place) string {
	a, ok := FindAirport(p.Name)
	if !ok {
		return ""
	}
	mainCode := a.Name
	if line, _ := airportLine(a.Name); strings.Count(line, "\t") == 1 {
		_, mainCode, _ = strings.Cut(line, "\t")
	}
	return strings.TrimSpace(searchable(strings.Join([]string{mainCode, a.icao, a.Title, a.words, servedCities[mainCode]}, " ")))
}
