package mapfile

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Flatten stores a JSON value as [Feature.Properties] has it.
func Flatten(properties map[string]string, key string, raw json.RawMessage) {
	const deepest = 8
	var members map[string]json.RawMessage
	var items []json.RawMessage
	text := bytes.TrimSpace(raw)
	opens := len(text) > 0 && strings.Count(key, ".") < deepest
	switch {
	case len(text) == 0 || string(text) == "null":
	case opens && text[0] == '{' && json.Unmarshal(text, &members) == nil:
		for name, member := range members {
			Flatten(properties, strings.TrimPrefix(key+"."+name, "."), member)
		}
	case key == "":
	case opens && objectsStart.Match(text) && json.Unmarshal(text, &items) == nil:
		for i, item := range items {
			Flatten(properties, key+"."+strconv.Itoa(i), item)
		}
	default:
		properties[key] = strings.Join(scalars(text), ",")
	}
}

var objectsStart = regexp.MustCompile(`^\[\s*\{`)

// scalars returns the texts of a value, of a list, or of a list of lists.
func scalars(raw json.RawMessage) (texts []string) {
	var lists [][]json.RawMessage
	if !bytes.HasPrefix(raw, []byte("[")) {
		return []string{scalar(raw)}
	}
	if json.Unmarshal(raw, &lists) != nil {
		lists = make([][]json.RawMessage, 1)
		_ = json.Unmarshal(raw, &lists[0]) // it is a list
	}
	for _, item := range slices.Concat(lists...) {
		texts = append(texts, scalar(item))
	}
	return texts
}

func scalar(raw json.RawMessage) (text string) {
	if json.Unmarshal(raw, &text) != nil {
		return string(raw)
	}
	return text
}

// timesOf returns the times of a line's positions, as converters from GPX and KML keep them.
func timesOf(properties json.RawMessage) []string {
	var p struct {
		CoordTimes, Times, Timestamps json.RawMessage
		CoordinateProperties          struct{ Times json.RawMessage }
	}
	_ = json.Unmarshal(properties, &p) // properties of another shape hold no times
	for _, list := range []json.RawMessage{p.CoordTimes, p.Times, p.Timestamps, p.CoordinateProperties.Times} {
		if list != nil {
			return scalars(list)
		}
	}
	return nil
}
