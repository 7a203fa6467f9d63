package windtest

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Variable is a NetCDF variable, with its values.
type Variable struct {
	// Declaration is in a short form of CDL, such as "short u(lat,lon); units=m/s; scale_factor=0.01".
	// The type is short, float or, by default, double. An attribute that reads as numbers is a
	// double, or a short if it ends in s.
	Declaration string
	Values      []float64
}

// Var returns a variable.
func Var(declaration string, values ...float64) Variable { return Variable{declaration, values} }

// The tags of NetCDF 3's lists, and its types.
const (
	dimensionTag, variableTag, attributeTag = 10, 11, 12
	charType, shortType, floatType          = 2, 3, 5
	doubleType                              = 6
)

type encoder []byte

func (e *encoder) number(n int) { *e = binary.BigEndian.AppendUint32(*e, uint32(n)) }
func (e *encoder) pad()         { *e = append(*e, make([]byte, (4-len(*e)%4)%4)...) }

func (e *encoder) text(text string) {
	e.number(len(text))
	*e = append(*e, text...)
	e.pad()
}

func (e *encoder) values(kind int, values []float64) {
	for _, value := range values {
		switch kind {
		case shortType:
			*e = binary.BigEndian.AppendUint16(*e, uint16(int16(math.Round(value))))
		case floatType:
			e.number(int(math.Float32bits(float32(value))))
		default:
			*e = binary.BigEndian.AppendUint64(*e, math.Float64bits(value))
		}
	}
	e.pad()
}

func (e *encoder) attribute(declaration string) {
	name, text, _ := strings.Cut(declaration, "=")
	e.text(name)
	kind := doubleType
	if strings.HasSuffix(text, "s") {
		kind = shortType
	}
	var numbers []float64
	for word := range strings.SplitSeq(strings.TrimSuffix(text, "s"), ",") {
		number, err := strconv.ParseFloat(word, 64)
		if err != nil {
			e.number(charType)
			e.text(text)
			return
		}
		numbers = append(numbers, number)
	}
	e.number(kind)
	e.number(len(numbers))
	e.values(kind, numbers)
}

// NetCDF returns a NetCDF 3 file. Its dimensions are given as in "lat=3 lon=4".
// A variable with no name holds the file's own attributes.
func NetCDF(dimensions string, variables ...Variable) []byte {
	header := encoder("CDF\x01")
	header.number(0)
	header.number(dimensionTag)
	header.number(len(strings.Fields(dimensions)))
	var names []string
	for dimension := range strings.FieldsSeq(dimensions) {
		name, digits, _ := strings.Cut(dimension, "=")
		length, _ := strconv.Atoi(digits)
		header.text(name)
		header.number(length)
		names = append(names, name)
	}
	var global []string
	if i := slices.IndexFunc(variables, func(v Variable) bool { return strings.HasPrefix(v.Declaration, "; ") }); i >= 0 {
		global, variables = strings.Split(variables[i].Declaration, "; ")[1:], slices.Concat(variables[:i], variables[i+1:])
	}
	header.attributes(global)
	header.number(variableTag)
	header.number(len(variables))

	var data encoder
	starts := map[int]int{} // from where the header gives a variable's start, to that start within data
	for _, v := range variables {
		parts := strings.Split(v.Declaration, "; ")
		kind := doubleType
		if typeName, rest, typed := strings.Cut(parts[0], " "); typed {
			kind, parts[0] = map[string]int{"short": shortType, "float": floatType}[typeName], rest
		}
		words := strings.FieldsFunc(parts[0], func(r rune) bool { return strings.ContainsRune("(,)", r) })
		header.text(words[0])
		header.number(len(words) - 1)
		for _, dimension := range words[1:] {
			header.number(slices.Index(names, dimension))
		}
		header.attributes(parts[1:])
		start := len(data)
		data.values(kind, v.Values)
		header.number(kind)
		header.number(len(data) - start)
		starts[len(header)] = start
		header.number(0)
	}
	for at, start := range starts {
		binary.BigEndian.PutUint32(header[at:], uint32(len(header)+start))
	}
	return slices.Concat(header, data)
}

func (e *encoder) attributes(list []string) {
	e.number(attributeTag)
	e.number(len(list))
	for _, attribute := range list {
		e.attribute(attribute)
	}
}
