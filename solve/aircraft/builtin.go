package aircraft

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed types.tsv
var typesTable []byte

// standIns lists the types that have no model, each with the type that is flown in its place.
var standIns = []struct{ designator, model, name, codes string }{
	// Poll and Schumann's choices.
	{"A178", "E190", "Antonov An-178", ""},
	{"A19N", "A20N", "Airbus A319neo", "31N"},
	{"B701", "B752", "Boeing 707-100", ""},
	{"B720", "B752", "Boeing 720", "B72"},
	{"B721", "B752", "Boeing 727-100", "721"},
	{"B741", "B743", "Boeing 747-100", "741"},
	{"B74D", "B743", "Boeing 747-400D", "74J"},
	{"B74R", "B743", "Boeing 747SR", "74R"},
	{"B74S", "B742", "Boeing 747SP", "74L"},
	{"BLCF", "B77W", "Boeing Dreamlifter", "74B"},
	{"C141", "A310", "Lockheed C-141", ""},
	{"C17", "B764", "Boeing C-17", ""},
	{"C5", "A345", "Lockheed C-5", ""},
	{"C5M", "A345", "Lockheed C-5M", ""},
	{"C919", "A20N", "Comac C919", "919"},
	{"CRJ7", "CRJ9", "Bombardier CRJ700", "CR7"},
	{"DC91", "B712", "Douglas DC-9-10", "D91"},
	{"E3CF", "B762", "Boeing E-3 (CFM56)", ""},
	{"E3TF", "B762", "Boeing E-3 (TF33)", ""},
	{"E737", "B738", "Boeing E-7", ""},
	{"E767", "B763", "Boeing E-767", ""},
	{"IL62", "A30B", "Ilyushin Il-62", "IL6"},
	{"J328", "E135", "Dornier 328JET", "FRJ"},
	{"KC39", "A321", "Embraer KC-390", ""},
	{"MC23", "A20N", "Irkut MC-21-300", ""},
	{"MD81", "MD82", "McDonnell Douglas MD-81", "M81"},
	{"MD87", "MD82", "McDonnell Douglas MD-87", "M87"},
	{"MD88", "MD82", "McDonnell Douglas MD-88", "M88"},
	{"MD90", "MD83", "McDonnell Douglas MD-90", "M90"},
	{"NIM", "B738", "BAe Nimrod", ""},
	{"P1", "B38M", "Kawasaki P-1", ""},
	{"P8", "B738", "Boeing P-8", ""},
	{"R721", "B722", "Boeing 727-100RE", ""},
	{"R722", "B722", "Boeing 727-200RE", ""},
	{"SLCH", "A388", "Stratolaunch Roc", ""},

	// Versions that share ICAO's designator with the model, but not its masses. They go by IATA's code.
	{"31Y", "A313", "Airbus A310-300F", ""},
	{"32X", "A321", "Airbus A321P2F", ""},
	{"33X", "A332", "Airbus A330-200F", ""},
	{"33Y", "A333", "Airbus A330-300P2F", ""},
	{"72Y", "B722", "Boeing 727-200F", ""},
	{"73K", "B738", "Boeing 737-800F", "73U"},
	{"73P", "B734", "Boeing 737-400F", ""},
	{"73X", "B732", "Boeing 737-200F", ""},
	{"73Y", "B733", "Boeing 737-300F", ""},
	{"74H", "B748", "Boeing 747-8I", ""},
	{"74X", "B742", "Boeing 747-200F", ""},
	{"74Y", "B744", "Boeing 747-400F", ""},
	{"75F", "B752", "Boeing 757-200F", ""},
	{"76X", "B762", "Boeing 767-200F", ""},
	{"76Y", "B763", "Boeing 767-300F", "76F 76V"},
	{"77F", "B77L", "Boeing 777F", "77X B77F"},
	{"ABY", "A306", "Airbus A300-600F", ""},
}

// builtIn returns the fleet that needs no table. All callers share it.
var builtIn = sync.OnceValue(func() Fleet {
	fleet, err := parseTable(typesTable, nil)
	if err != nil {
		panic("types.tsv: " + err.Error())
	}
	for _, s := range standIns {
		t := *fleet.named(s.model)
		t.StandsFor, t.Name, t.Codes = s.designator, s.name, strings.Fields(s.codes)
		fleet = append(fleet, &t)
	}
	return fleet.sorted()
})
