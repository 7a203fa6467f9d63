package config

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"zermelo/internal/places"
	"zermelo/internal/spell"
	"zermelo/projection"
)

// into makes a setter that parses a value into a field.
func into[T any](field func(*Run) *T, parse func(string) (T, error)) func(*Run, string) error {
	return func(r *Run, text string) (err error) {
		*field(r), err = parse(text)
		return err
	}
}

// optional is for a field whose nil means that it was not given.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		value, err := parse(text)
		return &value, err
	}
}

func addOnce[T comparable](list *[]T, text string, parse func(string) ([]T, error)) error {
	values, err := parse(text)
	for _, value := range values {
		if !slices.Contains(*list, value) {
			*list = append(*list, value)
		}
	}
	return err
}

func addLevels(r *Run, text string) error {
	r.levelRange = r.levelRange || strings.Contains(text, "..")
	return addOnce(&r.Levels, text, spell.ParseLevels)
}

func setSpeed(parse func(string) (Airspeed, error)) func(*Run, string) error {
	return func(r *Run, text string) error {
		speed, err := parse(text)
		if err == nil && r.Airspeed != (Airspeed{}) && r.Airspeed != speed {
			return fmt.Errorf("the speed is given already, as %s; keep one", r.Airspeed.Name)
		}
		r.Airspeed = speed
		return err
	}
}

func addDepartures(r *Run, text string) error {
	return addOnce(&r.Departures, text, func(text string) ([]Moment, error) {
		first, span, err := parseDepartures(text)
		r.span = max(r.span, span)
		return []Moment{first}, err
	})
}

func setEvery(r *Run, text string) (err error) {
	if r.every, err = spell.ParseDuration(text); err == nil && r.every < time.Minute {
		return errors.New("that is under a minute; write a span such as 30min or 1h")
	}
	return err
}

// addAvoid takes a word that is no file's name for a country, so that a wrong one is refused as such.
func addAvoid(r *Run, text string) error {
	items := []string{text}
	if !r.exists(text) {
		items = strings.Split(strings.Trim(text, ", "), ",")
	}
	for _, item := range items {
		if item = strings.TrimSpace(item); item == "" {
			return errors.New("an area is empty; give a file, or countries such as RU,UA")
		} else if r.exists(item) || strings.ContainsAny(item, `./\*?[`) {
			if err := r.addFiles(&r.Avoid.Files, item); err != nil {
				return err
			}
		} else if code := strings.ToUpper(item); !slices.Contains(r.Avoid.Countries, code) {
			r.Avoid.Countries = append(r.Avoid.Countries, code)
		}
	}
	return nil
}

// addAvoidWhere joins again the values that a YAML list such as [id=UKBV,UM*] has parted.
func addAvoidWhere(r *Run, text string) error {
	where := &r.Avoid.Where
	if property, values, ok := strings.Cut(text, "="); ok && strings.TrimSpace(property) != "" && strings.Trim(values, ", ") != "" {
		*where = append(*where, text)
	} else if !ok && len(*where) > 0 {
		(*where)[len(*where)-1] += "," + text
	} else {
		return fmt.Errorf("cannot read %s; write a property and its values, such as id=UKBV,UM*", spell.Quote(text))
	}
	return nil
}

func (r *Run) exists(name string) bool {
	info, err := os.Stat(string(r.path(name)))
	return err == nil && !info.IsDir()
}

func (r *Run) path(name string) Path {
	if r.dir == "" {
		return Path(name)
	}
	return Path(resolve(r.dir, name))
}

func (r *Run) addFiles(list *[]Path, pattern string) error {
	return addOnce(list, pattern, func(pattern string) (paths []Path, err error) {
		if r.dir != "" && !r.exists(pattern) && strings.ContainsAny(pattern, "*?[") {
			pattern = resolve(literal.Replace(r.dir), pattern)
		} else {
			pattern = string(r.path(pattern))
		}
		names, err := spell.ExpandGlobs([]string{pattern})
		for _, name := range names {
			paths = append(paths, Path(name))
		}
		return paths, err
	})
}

func parseMarginKm(text string) (float64, error) {
	if spell.IsZero(text) {
		return 0, nil
	}
	return spell.ParseLengthKm(text)
}

// parseEtopsMin takes a bare number for minutes, as the rules name their limits.
func parseEtopsMin(text string) (float64, error) {
	if spell.IsDigits(strings.TrimSpace(text)) {
		text += "min"
	}
	limit, err := spell.ParseDuration(text)
	if err == nil && limit < 10*time.Minute {
		err = errors.New("that is under ten minutes; write a limit such as 180min")
	}
	return limit.Minutes(), err
}

func parseSpeedMs(text string) (float64, error) {
	speed, err := spell.ParseTAS(text)
	return speed.TrueMs, err
}

func parsePosition(text string) (projection.LatLon, error) {
	place, err := places.Parse(text)
	return place.LatLon, err
}

func parseAircraft(text string) (string, error) {
	if text = strings.ToUpper(strings.TrimSpace(text)); text == "" {
		return "", errors.New("the type is empty; give one such as B789")
	}
	return text, nil
}

func parseTakeoffKg(text string) (float64, error) {
	kg, err := spell.ParseMassKg(text)
	if err == nil && kg == 0 {
		err = errors.New("an aircraft has a mass above zero; write one such as 230t")
	}
	return kg, err
}

func parseCostIndex(text string) (float64, error) {
	const most = 999 // as in a flight management computer
	return spell.ParseNumber(text, 0, most, "a cost index in kg a minute, such as 30")
}

func parseFuelFactor(text string) (float64, error) {
	return spell.ParseNumber(text, 0.5, 2, "a factor such as 1.05 for 5 % more")
}

// either parses a choice between two sets of words.
func either(yes, no, mend string) func(string) (bool, error) {
	return func(text string) (bool, error) {
		if word := strings.ToLower(strings.TrimSpace(text)); spell.HasWord(yes+" "+no, word) {
			return spell.HasWord(yes, word), nil
		}
		return false, fmt.Errorf("%q is %s", text, mend)
	}
}

var (
	parseToggle   = either("true yes on t 1", "false no off f 0", "neither true nor false")
	parseNautical = either("nautical nm kt knots", "metric km si", "neither metric nor nautical")
	parseMembers  = either("all", "", `not "all"; for one member, the option is member`)
)
