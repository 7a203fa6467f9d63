package main

import "strings"

// cityAirports lists the airports with scheduled flights under each IATA code of a city. It leaves out the
// cities whose code is that of one such airport, as with BKK and HOU.
var cityAirports = map[string]string{
	"AIY": "ACY", "ALY": "HBE", "ANK": "ESB", "BAK": "GYD", "BHZ": "CNF PLU", "BJS": "PEK PKX",
	"BUE": "EZE AEP", "BUH": "OTP BBU", "CAS": "CMN", "CHI": "ORD MDW", "DKR": "DSS", "DTT": "DTW DET",
	"EAP": "BSL", "ESK": "AOE", "FMY": "RSW", "FYV": "XNA", "HAR": "MDT", "ILE": "GRK", "IZM": "ADB",
	"JKT": "CGK HLP", "LON": "LHR LGW STN LTN LCY SEN", "LUL": "PIB", "MES": "KNO", "MIL": "MXP LIN BGY",
	"MKC": "MCI", "MMA": "MMX", "MOW": "SVO DME VKO ZIA", "MTS": "SHO", "NHA": "CXR", "NLP": "MQP",
	"NQT": "EMA", "NYC": "JFK EWR LGA", "ORL": "MCO SFB", "OSA": "KIX ITM UKB", "PAR": "CDG ORY BVA LBG",
	"REK": "KEF RKV", "RIO": "GIG SDU", "ROM": "FCO CIA", "RTW": "GSV", "SAC": "SMF", "SAO": "GRU CGH VCP",
	"SDZ": "LSI", "SEL": "ICN GMP", "SIA": "XIY", "SPK": "CTS OKD", "SSI": "BQK", "STO": "ARN BMA NYO VST",
	"TCI": "TFS TFN", "TWB": "WTB", "TYO": "HND NRT", "UBS": "GTR", "WAS": "IAD DCA BWI", "YEA": "YEG",
	"YMQ": "YUL YHU YMX", "YTO": "YYZ YTZ", "YVA": "HAH",
}

// takeCityCodes returns each city's airports. An airfield that has its city's code, as Ankara's air base has
// ANK, loses it and is listed last, since whoever types that code seldom means the airfield.
func takeCityCodes(owners map[string]*record) map[string][]*record {
	cities := map[string][]*record{}
	for city, codes := range cityAirports {
		for code := range strings.FieldsSeq(codes + " " + city) {
			if owners[code] != nil {
				cities[city] = append(cities[city], owners[code])
				owners[code].Keywords += "," + city
			}
		}
		delete(owners, city)
	}
	return cities
}
