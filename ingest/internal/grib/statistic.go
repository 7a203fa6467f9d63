package grib

import (
	"fmt"
	"slices"

	"zermelo/ingest/internal/catalog"
)

// The codes here are those of the WMO's tables, and of ECMWF's, NCEP's, DWD's and JMA's local ones.

func (p *product) refuseStatistic(which string) {
	if p.obstacle.Text == "" {
		p.obstacle = catalog.Statistic(which)
	}
}

// makeMean marks a mean over time or over members.
func (p *product) makeMean(mean catalog.Product) {
	if p.Product = max(p.Product, mean); mean == catalog.EnsembleMean {
		p.Member, p.Control, p.Sign = catalog.NoMember, false, catalog.Unsigned
	}
}

// The MARS types that mark a member.
const marsControl, marsPerturbed, marsPerturbedAnalysis = 10, 11, 60

// marsTypes are ECMWF's kinds of data, but for plain forecasts.
var marsTypes = map[int]struct {
	name      string
	product   catalog.Product
	statistic string // what it is, if no wind
}{
	2:  {name: "an", product: catalog.Analysis},
	14: {name: "cm", product: catalog.EnsembleMean}, 17: {name: "em", product: catalog.EnsembleMean},
	43: {name: "wem", product: catalog.EnsembleMean}, 47: {name: "taem", product: catalog.EnsembleMean},
	20: {name: "cl", product: catalog.TimeMean}, 80: {name: "fcmean", product: catalog.TimeMean}, 86: {name: "hcmean", product: catalog.TimeMean},

	7: {name: "3g", statistic: "a gradient"}, 8: {name: "4g", statistic: "a gradient"}, 50: {name: "sg", statistic: "a gradient"},
	12: {name: "ef", statistic: "an error"}, 13: {name: "ea", statistic: "an error"}, 35: {name: "me", statistic: "an error"}, 39: {name: "eme", statistic: "an error"},
	15: {name: "cs", statistic: spread}, 18: {name: "es", statistic: spread}, 44: {name: "wes", statistic: spread}, 46: {name: "ses", statistic: spread},
	48: {name: "taes", statistic: spread}, 83: {name: "fcstdev", statistic: spread}, 64: {name: "svar", statistic: "a variance"},
	16: {name: "fp", statistic: probability}, 29: {name: "pb", statistic: probability}, 30: {name: "ep", statistic: probability},
	23: {name: "ed", statistic: percentile}, 32: {name: "cd", statistic: percentile}, 36: {name: "pd", statistic: percentile}, 98: {name: "emdn", statistic: "a median"},
	27: {name: "efi", statistic: "an index"}, 28: {name: "efic", statistic: "an index"}, 37: {name: "ci", statistic: "an index"},
	38: {name: "sot", statistic: "an index"}, 93: {name: "ppm", statistic: "an index"}, 97: {name: "cpf", statistic: "an index"},
	33: {name: "4i", statistic: difference}, 61: {name: "icp", statistic: difference}, 96: {name: "mpp", statistic: difference},
	62: {name: "sv", statistic: "a singular vector"}, 63: {name: "as", statistic: "a singular vector"},
	19: {name: "fa", statistic: "a sum"}, 81: {name: "fcmax", statistic: "a maximum"}, 82: {name: "fcmin", statistic: "a minimum"},
}

const (
	spread      = "a spread or standard deviation"
	probability = "a probability"
	percentile  = "a percentile"
	difference  = "a difference or increment"
	anomaly     = "an anomaly"
)

// MARSType says what one of ECMWF's abbreviations for a kind of data stands for: a product, or, if
// that is not empty, a statistic that is no wind.
func MARSType(name string) (_ catalog.Product, statistic string) {
	for _, kind := range marsTypes {
		if kind.name == name {
			return kind.product, kind.statistic
		}
	}
	return catalog.Forecast, ""
}

func (p *product) applyMARS(kind, stream int) {
	switch known, ok := marsTypes[kind]; {
	case slices.Contains([]int{1070, 1073, 1074}, stream):
		p.refuseStatistic(spread)
	case slices.Contains([]int{1097, 1202, 1208, 1224}, stream):
		p.refuseStatistic(anomaly)
	case !ok:
	case known.statistic != "":
		p.refuseStatistic(known.statistic)
	case known.product != catalog.Analysis:
		p.makeMean(known.product)
	case p.Product == catalog.Forecast:
		p.Product = catalog.Analysis
	}
}

// applyProcess applies code table 4.3, the type of generating process.
func (p *product) applyProcess(process, centre int) {
	local := func(of int, codes ...int) bool { return centre == of && slices.Contains(codes, process) }
	switch {
	case process == 0:
		p.Product = catalog.Analysis
	case process == 9: // a climatology
		p.makeMean(catalog.TimeMean)
	case local(centreNCEP, 193, 200): // probability-matched
		p.makeMean(catalog.EnsembleMean)
	case process == 5 || local(centreNCEP, 192, 194, 197, 199) || local(centreDWD, 199):
		p.refuseStatistic(probability)
	case process == 6 || process == 7 || local(centreDWD, 206):
		p.refuseStatistic("an error")
	case process == 18 || process == 20 || process == 21 || local(centreDWD, 200, 201):
		p.refuseStatistic(difference)
	case process == 23:
		p.refuseStatistic(anomaly)
	}
}

// applyProcessing applies code table 4.10, the type of statistical processing, and says whether it is a mean.
func (p *product) applyProcessing(code, centre int) bool {
	if code == 0 || centre == centreNCEP && slices.Contains([]int{192, 193, 194, 197, 198, 199, 200, 205, 207}, code) {
		return true
	}
	which, named := map[int]string{
		1: "a sum", 2: "a maximum", 3: "a minimum", 4: difference, 5: "a root mean square", 6: spread, 7: "a variance", 8: difference, 10: anomaly, 11: "a sum", 13: "a median",
	}[code]
	if !named {
		which = fmt.Sprintf("code %d of GRIB's table 4.10", code)
	}
	p.refuseStatistic(which)
	return false
}

// applyDerived applies code table 4.7, of forecasts derived from an ensemble.
func (p *product) applyDerived(code, centre int) {
	switch {
	case code <= 1 || code == 6 || centre == centreNCEP && code == 200:
		p.makeMean(catalog.EnsembleMean)
	case code <= 4 || code == 7 || code == 10:
		p.refuseStatistic(spread)
	case code == 8 || code == 9:
		p.refuseStatistic("the members' minimum or maximum")
	default:
		p.refuseStatistic(fmt.Sprintf("code %d of GRIB's table 4.7", code))
	}
}

// isMean1 says whether one of GRIB 1's time range indicators is for a mean that starts at the run.
func isMean1(indicator, centre int) bool {
	codes := []int{6, 7, 51, 113, 115, 117, 123}
	switch centre {
	case centreNCEP:
		codes = append(codes, 130, 131, 132, 133, 138, 140)
	case centreECMWF, centreJMA:
		codes = append(codes, 128, 130, 133)
	}
	return slices.Contains(codes, indicator)
}

// EnsembleType reads code table 4.6, the type of ensemble forecast.
func EnsembleType(code int) (control bool, _ catalog.Sign) {
	return code == 0 || code == 1 || code == 5, map[int]catalog.Sign{2: catalog.Negative, 3: catalog.Positive}[code]
}
