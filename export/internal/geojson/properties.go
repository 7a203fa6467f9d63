package geojson

import (
	"encoding/json"
	"math"
	"strconv"
	"time"
)

// Properties builds the members of a flat JSON object. Names must need no escaping.
type Properties struct{ members []byte }

// Reset empties the object and keeps its buffer.
func (p *Properties) Reset() { p.members = p.members[:0] }

// Append appends the members, without braces.
func (p *Properties) Append(b []byte) []byte { return append(b, p.members...) }

func (p *Properties) name(name string) []byte {
	b := p.members
	if len(b) > 0 {
		b = append(b, ',')
	}
	return append(append(append(b, '"'), name...), '"', ':')
}

// Literal adds a value that is JSON already.
func (p *Properties) Literal(name, value string) { p.members = append(p.name(name), value...) }

// Text adds a string.
func (p *Properties) Text(name, value string) { p.members = appendString(p.name(name), value) }

// Int adds a whole number.
func (p *Properties) Int(name string, value int) {
	p.members = strconv.AppendInt(p.name(name), int64(value), 10)
}

// Number adds a real number, unless it is not finite.
func (p *Properties) Number(name string, value float64, decimals int) {
	if IsFinite(value) {
		p.members = AppendFixed(p.name(name), value, decimals)
	}
}

// Time adds a time in UTC, to the second.
func (p *Properties) Time(name string, t time.Time) {
	p.members = append(AppendTime(append(p.name(name), '"'), t), '"')
}

// AppendTime appends a time as RFC 3339 in UTC, to the nearest second.
func AppendTime(b []byte, t time.Time) []byte {
	return t.UTC().Round(time.Second).AppendFormat(b, time.RFC3339)
}

// IsFinite says whether JSON can hold x.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// AppendFixed appends a finite x with one or more decimals. They are written even when they are
// zeros, since GDAL types a column by its digits. There is no negative zero.
func AppendFixed(b []byte, x float64, decimals int) []byte {
	scaled := math.Round(x * math.Pow10(decimals))
	if math.Abs(scaled) >= 1<<53 {
		return strconv.AppendFloat(b, x, 'f', decimals, 64)
	}
	if scaled < 0 {
		b = append(b, '-')
	}
	var digits [40]byte
	i := len(digits)
	for n, place := uint64(math.Abs(scaled)), 0; n > 0 || place <= decimals; n, place = n/10, place+1 {
		if place == decimals {
			i--
			digits[i] = '.'
		}
		i--
		digits[i] = '0' + byte(n%10)
	}
	return append(b, digits[i:]...)
}

func appendString(b []byte, s string) []byte {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(s) // a string always marshals
			return append(b, quoted...)
		}
	}
	return append(append(append(b, '"'), s...), '"')
}
