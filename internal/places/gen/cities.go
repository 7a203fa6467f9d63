package main

import "zermelo/internal/spell"

// cityAirports lists the airports that share a city's IATA code. OurAirports' keywords have that code
// for only some of each city's.
var cityAirports = map[string]string{
	"BHZ": "CNF PLU", "BJS": "PEK PKX", "BUE": "EZE AEP", "BUH": "OTP BBU", "CHI": "ORD MDW",
	"DTT": "DTW DET", "EAP": "BSL", "JKT": "CGK HLP", "LON": "LHR LGW STN LTN LCY SEN", "MIL": "MXP LIN BGY",
	"MOW": "SVO DME VKO ZIA", "NYC": "JFK EWR LGA", "OSA": "KIX ITM UKB", "PAR": "CDG ORY BVA LBG",
	"REK": "KEF RKV", "RIO": "GIG SDU", "ROM": "FCO CIA", "SAO": "GRU CGH VCP", "SEL": "ICN GMP",
	"SPK": "CTS OKD", "STO": "ARN BMA NYO VST", "TCI": "TFS TFN", "TYO": "HND NRT", "WAS": "IAD DCA BWI",
	"YEA": "YEG", "YMQ": "YUL YHU YMX", "YTO": "YYZ YTZ",
}

// cityOf returns the code of the city whose airport has an IATA code, if it shares one.
func cityOf(iata string) string {
	for city, airports := range cityAirports {
		if spell.HasWord(airports, iata) {
			return city
		}
	}
	return ""
}
