package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"zermelo/internal/input"
)

// maxJobBytes is far above any job file, and keeps a wind file given by mistake out of memory.
const maxJobBytes = 1 << 20

// ReadJob reads and checks a job file. Its errors name the file and the line.
func ReadJob(path string) (*Job, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	data, err := input.Load(path, "a job file, which is a few lines of YAML", maxJobBytes)
	if err != nil {
		return nil, err
	}
	j := &Job{Path: absolute}
	if err := j.parse(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return j, nil
}

func (j *Job) parse(data []byte) error {
	text, err := input.Text(data)
	if err != nil {
		return fmt.Errorf("it %w", err)
	}
	j.dir = filepath.Dir(j.Path)
	entries, err := decodeJob(text)
	if err != nil {
		return err
	}
	// The format comes first: it explains any key that only a later release knows.
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.rank(), b.rank()) })

	lines := map[string]int{}
	for _, e := range entries {
		index := slices.IndexFunc(jobKeys, func(k jobKey) bool { return k.name == e.name.Value })
		if index < 0 {
			return atLine(e.name.Line, unknownKey(e.name.Value))
		}
		k := jobKeys[index]
		if first, twice := lines[k.name]; twice {
			return atLine(e.name.Line, fmt.Errorf("%s is also set on line %d; keep one", k.name, first))
		}
		lines[k.name] = e.name.Line
		if err := j.set(k, e); err != nil {
			return err
		}
	}
	return j.checkTogether(lines)
}

func (j *Job) set(k jobKey, e entry) error {
	misshapen := atLine(e.name.Line, fmt.Errorf("write %s like this: %s: %s", k.name, k.name, k.example))
	values := []*yaml.Node{e.value}
	if e.value.Kind == yaml.SequenceNode {
		values = e.value.Content
	}
	if len(values) == 0 && (k.required || k.name == "levels") || len(values) > 1 && k.shape < paths {
		return misshapen
	}
	for _, value := range values {
		if value.Alias != nil {
			value = value.Alias
		}
		if value.Kind != yaml.ScalarNode || value.Tag == "!!null" {
			return misshapen
		}
		items := []string{value.Value}
		if k.shape == list && value == e.value {
			items = strings.Split(value.Value, ",")
		}
		for _, item := range items {
			item = strings.TrimSpace(item)
			if item == "" {
				return misshapen
			}
			if err := k.set(j, item); err != nil {
				return atLine(value.Line, fmt.Errorf("%s: %w", k.name, err))
			}
		}
	}
	return nil
}

func (j *Job) checkTogether(lines map[string]int) error {
	for _, k := range jobKeys {
		if k.required && lines[k.name] == 0 {
			return fmt.Errorf("%s is missing; add a line such as %s: %s", k.name, k.name, k.example)
		}
	}
	m := j.check(asJobKeys)
	if m == nil {
		return nil
	}
	err := errors.New(asJobKeys.word(m.text))
	if m.option != "" {
		return atLine(lines[asJobKeys.word("{"+m.option+"}")], err)
	}
	return err
}

// entry is a key of the file with its value.
type entry struct{ name, value *yaml.Node }

func (e entry) rank() int {
	if e.name.Value == "format" {
		return 0
	}
	return 1
}

func decodeJob(text string) ([]entry, error) {
	var entries []entry
	// Every document is read, so that a stray --- hides no setting.
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); err == io.EOF {
			return entries, nil
		} else if err != nil {
			cause := strings.TrimPrefix(err.Error(), "yaml: ")
			return nil, cmp.Or(findSlip(text), fmt.Errorf("%s; this is not valid YAML", cause))
		}
		for _, top := range document.Content {
			if top.Kind != yaml.MappingNode && top.Tag != "!!null" {
				return nil, cmp.Or(findSlip(text), atLine(top.Line, errors.New("a job file has lines of key: value, such as pairs: pairs.csv")))
			}
			for pair := range slices.Chunk(top.Content, 2) {
				entries = append(entries, entry{pair[0], pair[1]})
			}
		}
	}
}

// slips are the usual reasons why a job file is not YAML, which the parser's own messages hide.
var slips = []struct {
	line *regexp.Regexp
	mend string
}{
	{regexp.MustCompile("^```"), "remove this line of backticks"},
	{regexp.MustCompile(`^(\w+:|[ -]*)\x{a0}`), "this line has a no-break space, as pasted text often does; type a plain one"},
	{regexp.MustCompile(`^ *\t+[^\s#]`), "YAML does not indent with tabs; use spaces"},
	{regexp.MustCompile(`^[^#]*(: +|- +|[\[,] *)\*`), `put a pattern that starts with * in quotes, as in "*.grib2"`},
	{regexp.MustCompile(`^\w+:[^\s]`), "put a space after the colon"},
	{regexp.MustCompile(`^\w+: *\[[^#"']*[\[?]`), `put a pattern with ? or [ in quotes, as in ["gfs.f00?"]`},
	{regexp.MustCompile(`^\w+ *=`), "write key: value, not key = value"},
}

func findSlip(text string) error {
	for i, line := range strings.Split(text, "\n") {
		for _, slip := range slips {
			if slip.line.MatchString(line) {
				return atLine(i+1, errors.New(slip.mend))
			}
		}
	}
	return nil
}

func atLine(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }
