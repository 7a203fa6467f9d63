package cf

import (
	"cmp"
	"strings"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/grib"
)

var (
	// statisticWords are of numbers that are computed from a quantity, and often keep its name.
	statisticWords = lazy(`anomal\w*|tendenc\w*|spread|(standard.)?deviation|std_?dev|stdev|variance|(standard.)?error|increment|perturbation|probabilit\w*|` +
		`percentile|quantile|median|maximum|minimum|root.mean.square|number_of_observations|status_flag`)
	statisticSuffix = lazy(`_(max|min|std|sd|var|rms|anom|bias|diff|acc|sum|sprd)(\d+h)?$`)
	meanWords       = lazy(`(^|[^a-z])(mean|average|climatolog\w*|avg|ave)([^a-z]|$)`)
	ensembleWords   = lazy(`(^|[^a-z])ens|member|realization`)
	cellMethod      = lazy(`((?:\w+ *: *)+)(\w+)`)
	remark          = lazy(`\([^)]*\)`)
	// otherMean matches the likes of root_mean_square, and plainMethod what only picks or moves values.
	otherMean   = lazy(`square|absolute|decile`)
	plainMethod = lazy(`^(point|instant\w*|snapshot|none|unknown|nearest\w*|\w*linear\w*|interpol\w*|)$`)
	// Many of CDO's statistics leave no trace but in the history. Its groups are what is pooled, and how.
	cdoCommand  = lazy(`\bcdo .*`)
	cdoOperator = lazy(`[ -](?:(ens|tim|timsel|run|ydrun|[yd]?hour|y?day|y?mon|y?seas|year)(mean|avg|min|max|range|sum|cumsum|median|std1?|var1?|pctl|sub)|deltat)[ ,]`)
)

// product says whether a variable is a mean, or returns the obstacle of its being another statistic.
// Mere words do not outweigh the user's choice.
func (v *variable) product(g guess) (catalog.Product, error) {
	product, statistic := grib.MARSType(v.text("GRIB_dataType")) // as cfgrib and the CDS pass it on
	product = max(product, catalog.Forecast)
	apply := func(method string, mean catalog.Product) {
		switch {
		case meanWords.matches(method) && !otherMean.matches(method):
			product = max(product, mean)
		case !plainMethod.matches(method):
			statistic = cmp.Or(statistic, strings.ReplaceAll(method, "_", " "))
		}
	}
	for _, method := range cellMethod().FindAllStringSubmatch(remark().ReplaceAllString(v.text("cell_methods"), ""), -1) {
		mean := catalog.Forecast // over a cell's area, as any model's value is
		for name := range strings.FieldsFuncSeq(method[1], func(r rune) bool { return r == ':' || r == ' ' }) {
			if memberName.matches(name) {
				mean = catalog.EnsembleMean
			} else if undatedName.matches(name) || strings.Contains(name, "time") || leadName.matches(name) {
				mean = max(mean, catalog.TimeMean)
			} else if name == "interval" || name == "comment" { // a remark that has lost its brackets
				method[2] = ""
			}
		}
		apply(method[2], mean)
	}
	if step := v.text("GRIB_stepType"); strings.HasPrefix(step, "avg") {
		apply("mean", catalog.TimeMean)
	} else {
		apply(step, catalog.TimeMean)
	}
	apply(v.text("Grib_Statistical_Interval_Type"), catalog.TimeMean) // THREDDS
	apply(v.text("type_of_statistical_processing"), catalog.TimeMean) // NCL
	for _, operator := range cdoOperator().FindAllStringSubmatch(strings.Join(cdoCommand().FindAllString(v.dataset.global("history"), -1), " "), -1) {
		switch isMean := meanWords.matches(operator[2]); {
		case isMean && operator[1] == "ens":
			product = catalog.EnsembleMean
		case isMean:
			product = max(product, catalog.TimeMean)
		case g.doubt != chosenByUser:
			statistic = cmp.Or(statistic, "made by cdo "+strings.Trim(operator[0], " -,"))
		}
	}

	words := v.words() + " " + v.text("statistic") + " " + v.text("Grib2_Generating_Process_Type")
	if g.doubt != chosenByUser && g.quantity != catalog.ContrailForcing { // which may be weighted by a probability
		statistic = cmp.Or(statistic, statisticWords().FindString(words), strings.TrimPrefix(statisticSuffix().FindString(v.lowerName()), "_"))
	}
	if meanWords.matches(words) && ensembleWords.matches(words) {
		product = catalog.EnsembleMean
	} else if meanWords.matches(words) {
		product = max(product, catalog.TimeMean)
	}
	if statistic != "" {
		return product, catalog.Statistic(catalog.Printable(statistic) + ", in " + v.label())
	}
	return product, nil
}
