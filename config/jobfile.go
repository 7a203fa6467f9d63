package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

// maxJobBytes is far above any job file, and keeps a wind file given by mistake out of memory.
const maxJobBytes = 1 << 20

// ReadJob reads and checks a job file. Its errors name the file and the line.
func ReadJob(path string) (*Job, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	text, err := readHead(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the job file %s: %w", path, failure.Err)
	}
	j := &Job{Path: absolute}
	if err == nil {
		err = j.parse(text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return j, nil
}

func readHead(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, maxJobBytes+1))
	if len(text) > maxJobBytes {
		return nil, errors.New("too large for a job file, which is a few lines of YAML")
	}
	return text, err
}

func (j *Job) parse(text []byte) error {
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
			if item = strings.TrimSpace(item); item == "" {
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

func decodeJob(text []byte) ([]entry, error) {
	var entries []entry
	// Every document is read, so that a stray --- hides no setting.
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); err == io.EOF {
			return entries, nil
		} else if err != nil {
			return nil, explainSyntax(text, err)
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

func findSlip(text []byte) error {
	for i, line := range bytes.Split(text, []byte("\n")) {
		for _, slip := range slips {
			if slip.line.Match(line) {
				return atLine(i+1, errors.New(slip.mend))
			}
		}
	}
	return nil
}

func explainSyntax(text []byte, err error) error {
	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	if strings.Contains(cause, "UTF-8") || strings.Contains(cause, "control characters") {
		bad := slices.IndexFunc(bytes.Split(text, []byte("\n")), func(line []byte) bool { return !utf8.Valid(line) })
		notText := errors.New("not UTF-8 text; if this is the job file, save it again as UTF-8")
		if bad < 0 {
			return notText
		}
		return atLine(bad+1, notText)
	}
	return cmp.Or(findSlip(text), fmt.Errorf("%s; this is not valid YAML", cause))
}

func atLine(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }
