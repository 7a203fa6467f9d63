package areas

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"zermelo/internal/airspace"
)

var openAirStart = regexp.MustCompile(`(?i)(^|[\r\n])[ \t]*AC[ \t]+\w`)

// openAirProperties names what each record says of an area. Limits have feet as their unit unless they name another.
var openAirProperties = map[string]string{
	"AC": "class", "AY": "type", "AN": "name", "AI": "id", "AL": "floor_ft", "AH": "ceiling_ft",
	"AF": "frequency", "AG": "station", "AX": "squawk",
}

// An openAirArea is the records from one AC to the next.
type openAirArea struct {
	properties  map[string]string
	activations []string
	pen
}

// readOpenAir reads Naviter's extended OpenAir, and so the original too.
func (r *reader) readOpenAir() error {
	var area *openAirArea
	number := 0
	for line := range strings.Lines(strings.ReplaceAll(r.document.Text, "\t", " ")) {
		number++
		line, _, _ = strings.Cut(line, "*")
		record, value, _ := strings.Cut(strings.TrimSpace(line), " ")
		record, value = strings.ToUpper(record), strings.TrimSpace(value)
		var err error
		switch property := openAirProperties[record]; {
		case record == "AC" || record == "TC" || record == "TO": // the latter two start terrain, which is no airspace
			if err := r.addOpenAir(area); err != nil {
				return err
			}
			if area = nil; record == "AC" {
				area = &openAirArea{properties: map[string]string{property: value}}
			}
		case area == nil:
		case property != "" && area.properties[property] != "" && area.drawn() > 0:
			err = errors.New("an area starts without an AC line")
		case property != "":
			area.properties[property] = value
		case record == "AA":
			area.activations = append(area.activations, value)
		case strings.HasPrefix(record, "D") || record == "V":
			if err = area.draw(record, value); r.vertices+area.drawn() > MaxVertices {
				return errTooManyVertices
			}
		}
		if err != nil {
			return fmt.Errorf("cannot be read at line %d (%.60q): %w", number, strings.TrimSpace(line), err)
		}
	}
	return r.addOpenAir(area)
}

func (r *reader) addOpenAir(area *openAirArea) error {
	if area == nil {
		return nil
	}
	count := len(r.Areas)
	if err := r.add(area.properties, area.shape()); err != nil || len(r.Areas) == count {
		return err
	}
	added := &r.Areas[count]
	for _, text := range area.activations {
		text, _, _ = strings.Cut(text, " ;")
		start, end, _ := strings.Cut(text, "/")
		from, fromOK := parseMoment(start, false)
		until, untilOK := parseMoment(end, true)
		period := airspace.Period{}
		if fromOK && untilOK {
			period = r.period(added, from, until)
		} else if !strings.EqualFold(strings.TrimSpace(text), "NONE") { // announced later
			r.doubt(added, "an AA line cannot be read (such as %.40q), so it is always in force", text)
		}
		added.Active = append(added.Active, period)
	}
	return nil
}
