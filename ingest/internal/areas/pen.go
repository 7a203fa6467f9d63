package areas

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zermelo/projection"
)

const (
	metresPerNM = 1852
	// arcStrayM is how far the corners of an arc stand outside it, so that their edges do not cut into it.
	arcStrayM = 20
	// largestRadiusNM keeps a circle within a hemisphere.
	largestRadiusNM = 3000
)

// A pen draws an area by OpenAir's records.
type pen struct {
	border        orb.Ring
	discs         orb.MultiPolygon // and the strips of an airway
	discVertices  int
	centre        *projection.LatLon
	anticlockwise bool
	widthM        float64
	airway        *projection.LatLon // its last point
}

func (p *pen) drawn() int { return len(p.border) + p.discVertices }

// shape closes the border, as the format does.
func (p *pen) shape() orb.MultiPolygon {
	if len(p.border) == 0 {
		return p.discs
	}
	return append(p.discs, orb.Polygon{append(p.border, p.border[0])})
}

func (p *pen) draw(record, value string) error {
	if p.centre == nil && (record == "DA" || record == "DB" || record == "DC") {
		return errors.New("no V X= line before it gives the centre")
	}
	switch record {
	case "V":
		return p.set(value)
	case "DP":
		places, err := parsePlaces(value, 1)
		if err == nil {
			p.border = append(p.border, toPoint(places[0]))
		}
		return err
	case "DC":
		numbers, err := parseRadius(value, 1)
		if err == nil {
			p.addDisc(*p.centre, numbers[0])
		}
		return err
	case "DA":
		numbers, err := parseRadius(value, 3)
		if err == nil {
			p.border = append(p.border, arc(*p.centre, numbers[0], numbers[0], numbers[1], p.sweepDeg(numbers[1], numbers[2]))...)
		}
		return err
	case "DB":
		return p.arcBetween(value)
	case "DY":
		return p.extendAirway(value)
	}
	return errors.New("the records that draw are DP, DA, DB, DC and DY")
}

func (p *pen) set(assignment string) error {
	name, value, _ := strings.Cut(assignment, "=")
	switch value = strings.TrimSpace(value); strings.ToUpper(strings.TrimSpace(name)) {
	case "X":
		places, err := parsePlaces(value, 1)
		if err == nil {
			p.centre = &places[0]
		}
		return err
	case "D":
		if p.anticlockwise = value == "-"; value != "-" && value != "+" {
			return errors.New("a direction is + or -")
		}
	case "W":
		numbers, err := parseRadius(value, 1)
		if err == nil {
			p.widthM = numbers[0]
		}
		return err
	}
	return nil
}

// sweepDeg returns the turn from one bearing to another in the pen's direction. From 0° to 360° is a whole one.
func (p *pen) sweepDeg(fromDeg, toDeg float64) float64 {
	sense := 1.0
	if p.anticlockwise {
		sense = -1
	}
	sweep := math.Mod(math.Mod(sense*(toDeg-fromDeg), 360)+360, 360)
	if sweep == 0 {
		sweep = 360
	}
	return sense * sweep
}

func (p *pen) arcBetween(value string) error {
	ends, err := parsePlaces(value, 2)
	if err != nil {
		return err
	}
	var radiusM, bearingDeg [2]float64
	for i, end := range ends {
		if radiusM[i], bearingDeg[i], err = rangeAndBearing(*p.centre, end); err != nil {
			return err
		}
	}
	curve := arc(*p.centre, radiusM[0], radiusM[1], bearingDeg[0], p.sweepDeg(bearingDeg[0], bearingDeg[1]))
	curve[0], curve[len(curve)-1] = toPoint(ends[0]), toPoint(ends[1])
	p.border = append(p.border, curve...)
	return nil
}

func (p *pen) extendAirway(value string) error {
	places, err := parsePlaces(value, 1)
	if err != nil {
		return err
	}
	if p.widthM == 0 {
		return errors.New("no V W= line before it gives the airway's width")
	}
	last, next := p.airway, places[0]
	if p.airway = &next; last == nil {
		return nil
	}
	_, outDeg, err := rangeAndBearing(*last, next)
	_, backDeg, _ := rangeAndBearing(next, *last)
	halfM := p.widthM / 2
	p.addPiece(append(arc(*last, halfM, halfM, outDeg+90, 180), arc(next, halfM, halfM, backDeg+90, 180)...))
	return err
}

func (p *pen) addDisc(centre projection.LatLon, radiusM float64) {
	rim := arc(centre, radiusM, radiusM, 0, 360)
	p.addPiece(rim[1 : len(rim)-1])
}

func (p *pen) addPiece(rim orb.Ring) {
	p.discs, p.discVertices = append(p.discs, orb.Polygon{append(rim, rim[0])}), p.discVertices+len(rim)
}

// arc returns the ends of an arc, and between them corners whose edges touch it from outside. The radius changes evenly.
func arc(centre projection.LatLon, fromM, toM, fromDeg, sweepDeg float64) orb.Ring {
	// Edges that are straight on the map bend with the parallels, which the arc must outdo.
	radiusM := max(fromM, toM, 1)
	bend := 1 + radiusM/projection.MeanRadiusM*min(100, math.Abs(math.Tan(centre.LatDeg*projection.RadPerDeg)))
	stepDeg := min(30, math.Sqrt(8*arcStrayM/(radiusM*bend))/projection.RadPerDeg)
	steps := max(1, math.Ceil(math.Abs(sweepDeg)/stepDeg))
	outward := 1 / math.Cos(sweepDeg/steps/2*projection.RadPerDeg)
	at := func(share, scale float64) orb.Point {
		return toPoint(travel(centre, fromDeg+share*sweepDeg, scale*(fromM+share*(toM-fromM))))
	}
	ring := orb.Ring{at(0, 1)}
	for k := 0.5; k < steps; k++ {
		ring = append(ring, at(k/steps, outward))
	}
	return append(ring, at(1, 1))
}

func rangeAndBearing(from, to projection.LatLon) (metres, bearingDeg float64, err error) {
	line, err := projection.NewGeodesic(from, to)
	if err != nil || line.LengthM > largestRadiusNM*metresPerNM {
		return 0, 0, errors.New("its points are over 3,000 NM apart")
	}
	_, bearingDeg = line.At(0)
	return line.LengthM, bearingDeg, nil
}

// travel follows the geodesic that leaves a position on a bearing.
func travel(from projection.LatLon, bearingDeg, metres float64) projection.LatLon {
	const pointerRad = 1e-4 // the map keeps angles, so a short step on it shows the way
	frame := from.Frame()
	sin, cos := math.Sincos(bearingDeg * projection.RadPerDeg)
	pointer := frame.Point.Add(frame.East.Mul(sin * pointerRad)).Add(frame.North.Mul(cos * pointerRad))
	line, _ := projection.NewGeodesic(from, projection.Position(pointer.Normalize())) // not antipodal
	to, _ := line.At(metres)
	return to
}

func toPoint(p projection.LatLon) orb.Point { return orb.Point{p.LonDeg, p.LatDeg} }

// parseRadius reads numbers between commas. The first is in nautical miles, and is returned in metres.
func parseRadius(text string, count int) ([]float64, error) {
	words := strings.Split(text, ",")
	numbers := make([]float64, len(words))
	for i, word := range words {
		var err error
		numbers[i], err = strconv.ParseFloat(strings.TrimSuffix(strings.ToUpper(strings.ReplaceAll(word, " ", "")), "NM"), 64)
		if err != nil || len(words) != count || !(math.Abs(numbers[i]) <= largestRadiusNM) || numbers[0] <= 0 {
			return nil, errors.New("write a distance of up to 3,000 nautical miles, and for DA two bearings after it, such as DA 10,270,290")
		}
	}
	numbers[0] *= metresPerNM
	return numbers, nil
}

// angleText matches degrees, with minutes and seconds if there are any, and a hemisphere.
var angleText = regexp.MustCompile(`^[\s,;]*(\d+(?:\.\d*)?)(?:[:° ]\s*(\d+(?:\.\d*)?))?(?:[:' ]\s*(\d+(?:\.\d*)?))?[°'"]*\s*([NSEW])`)

func parsePlaces(text string, count int) ([]projection.LatLon, error) {
	fault := errors.New("write a position as 54:25:00 N 010:40:00 E, and for DB two with a comma between")
	text = strings.ToUpper(text)
	degrees := make([]float64, 2*count)
	for i := range degrees {
		match := angleText.FindStringSubmatch(text)
		if match == nil || !strings.Contains([]string{"NS", "EW"}[i%2], match[4]) {
			return nil, fault
		}
		for k, perDegree := range [...]float64{1, 60, 3600} {
			part, _ := strconv.ParseFloat(match[1+k], 64) // zero if it is absent
			if degrees[i] += part / perDegree; k > 0 && part > 60 || degrees[i] > float64(90+90*(i%2)) {
				return nil, fault
			}
		}
		if match[4] == "S" || match[4] == "W" {
			degrees[i] = -degrees[i]
		}
		text = text[len(match[0]):]
	}
	if strings.ContainsAny(text, "0123456789") && !strings.HasPrefix(strings.TrimSpace(text), ";") {
		return nil, fault
	}
	places := make([]projection.LatLon, count)
	for i := range places {
		places[i] = projection.LatLon{LatDeg: degrees[2*i], LonDeg: degrees[2*i+1]}
	}
	return places, nil
}
