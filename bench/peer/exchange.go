package peer

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// array is a named input of the peer. The last index of its shape runs fastest; a number has none.
type array struct {
	name   string
	shape  []int
	values []float64
}

func number(name string, value float64) array { return array{name, nil, []float64{value}} }

// The peer exchanges a pair of files. PREFIX_Format.txt has a paragraph for each entry: its name, its
// number of dimensions, and their sizes; text has −1 dimensions. PREFIX_Data.dat holds the arrays in that order.
const formatSuffix, dataSuffix = "_Format.txt", "_Data.dat"

func writeArrays(prefix string, arrays []array) error {
	var format strings.Builder
	var data []byte
	format.WriteString("arrayOrdering\n-1\nRowMajor\n\n")
	for _, a := range arrays {
		fmt.Fprintf(&format, "%s\n%d\n", a.name, len(a.shape))
		for _, size := range a.shape {
			fmt.Fprintln(&format, size)
		}
		format.WriteString("\n")
		data, _ = binary.Append(data, binary.NativeEndian, a.values) // floats always encode
	}
	return errors.Join(os.WriteFile(prefix+formatSuffix, []byte(format.String()), 0o600), os.WriteFile(prefix+dataSuffix, data, 0o600))
}

// readArrays skips text entries.
func readArrays(prefix string) (map[string][]float64, error) {
	format, err := os.ReadFile(prefix + formatSuffix)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(prefix + dataSuffix)
	if err != nil {
		return nil, err
	}
	arrays := map[string][]float64{}
	for entry := range strings.SplitSeq(string(format), "\n\n") {
		words := strings.Fields(entry)
		if len(words) < 2 {
			continue
		}
		if dimensions, err := strconv.Atoi(words[1]); err != nil || dimensions != len(words)-2 {
			continue
		}
		count := 1
		for _, word := range words[2:] {
			size, err := strconv.Atoi(word)
			if count *= size; err != nil || count < 0 || count > len(data) {
				return nil, fmt.Errorf("%s has a size of %q that its data do not fill", words[0], word)
			}
		}
		values := make([]float64, count)
		used, err := binary.Decode(data, binary.NativeEndian, values)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", words[0], err)
		}
		arrays[words[0]], data = values, data[used:]
	}
	return arrays, nil
}
