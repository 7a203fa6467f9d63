package grib

import (
	"encoding/binary"

	"zermelo/ingest/internal/catalog"
)

const specialLevels = "the tropopause, fixed altitudes, layers or the like"

func parameter2(f frame) parameter {
	return parameter{edition: 2, centre: f.identification.unsigned(6, 7), table: f.discipline<<8 | f.product.at(10), number: f.product.at(11)}
}

func quantity2(p parameter) (q catalog.Quantity, wanted bool) {
	const temperature, moisture, momentum = 0, 1, 2
	if p.table == moisture && p.number < 2 {
		return [...]catalog.Quantity{catalog.SpecificHumidity, catalog.RelativeHumidity}[p.number], true
	}
	if p.table == momentum && p.number < 4 {
		return [...]catalog.Quantity{catalog.Direction, catalog.Speed, catalog.U, catalog.V}[p.number], true
	}
	return catalog.Temperature, p.table == temperature && p.number == 0
}

// template2 says at which octet the optional parts of a product template start. Zero is for absent.
type template2 struct{ member, wideMember, derived, interval, spatial, length int }

var templates2 = map[int]template2{
	0:   {length: 34},
	1:   {member: 35, length: 37},
	2:   {derived: 35, length: 36},
	3:   {derived: 35, length: 68},
	4:   {derived: 35, length: 64},
	8:   {interval: 35, length: 58},
	11:  {member: 35, interval: 38, length: 61},
	12:  {derived: 35, interval: 37, length: 60},
	13:  {derived: 35, interval: 69, length: 92},
	14:  {derived: 35, interval: 65, length: 88},
	15:  {spatial: 35, length: 37},
	60:  {member: 35, length: 44},
	61:  {member: 35, interval: 45, length: 68},
	117: {wideMember: 35, length: 43},
	118: {wideMember: 35, interval: 44, length: 67},
}

// statisticTemplates are the usual product templates that never hold a wind.
var statisticTemplates = map[int]string{
	5: probability, 9: probability, 6: percentile, 10: percentile, 86: percentile, 87: percentile, 7: "an error", 105: anomaly, 106: anomaly, 107: anomaly,
}

// CopiedProduct says what a field is from the numbers of its product template, as GDAL copies
// them. Only the level, the member and the product are filled in.
func CopiedProduct(template int, numbers []byte) (catalog.Field, error) {
	header := binary.BigEndian.AppendUint16(make([]byte, 7), uint16(template))
	anyDate := octets{13: 1, 14: 1, 15: 1} // the copy has times of its own
	p := product2(frame{edition: 2, identification: anyDate, product: append(header, numbers...)})
	if p.obstacle.Text != "" {
		return p.Field, p.obstacle
	}
	return p.Field, p.damage
}

func product2(f frame) product {
	pds, id := f.product, f.identification
	p := product{Field: catalog.Field{Member: catalog.NoMember, Product: catalog.Forecast}}
	template, known := templates2[pds.unsigned(8, 9)]
	if which, ok := statisticTemplates[pds.unsigned(8, 9)]; ok {
		p.refuseStatistic(which)
	}
	if !known {
		p.refuse("holds wind only as a statistic or another product that is no plain forecast or analysis (GRIB template 4.%d). Download the forecast itself", pds.unsigned(8, 9))
		return p
	}
	if len(pds) < template.length {
		p.damaged("the GRIB message at byte %d has too short a product section", f.offset)
		return p
	}

	const isobaric = 100
	switch pds.at(23) {
	case isobaric:
		if pds.at(29) == isobaric && !pds.missing(31, 34) && pds.scaled(30) != pds.scaled(24) {
			p.obstacle = catalog.SpecialLevels(specialLevels)
		}
		p.setPressure(pds.scaled(24) / 100)
	case 1, 101, 103:
		p.obstacle = catalog.SurfaceWind()
	case 104, 105, 111, 113, 118, 119, 150:
		p.obstacle = catalog.ModelLevels()
	default:
		p.obstacle = catalog.SpecialLevels(specialLevels)
	}

	dateAt := func(o octets, first int) (int, int, int, int, int, int) {
		return o.unsigned(first, first+1), o.at(first + 2), o.at(first + 3), o.at(first + 4), o.at(first + 5), o.at(first + 6)
	}
	p.Run = p.date(dateAt(id, 13))
	unit := pds.at(18)
	if unit == 13 { // seconds, which GRIB 1 numbers otherwise
		unit = 254
	}
	p.setLead(pds.signed(19, 22), unit)

	centre := id.unsigned(6, 7)
	p.readMember2(pds, template)
	p.applyProcess(pds.at(12), centre)
	if at := template.interval; at > 0 {
		p.Valid = p.date(dateAt(pds, at))
		// There may be several ranges, as in a month's mean of daily maxima.
		for n := range max(1, pds.at(at+7)) {
			if code := at + 12*(n+1); (n == 0 || !pds.missing(code, code)) && p.applyProcessing(pds.at(code), centre) {
				p.makeMean(catalog.TimeMean)
			}
		}
	}
	if at := template.derived; at > 0 {
		p.applyDerived(pds.at(at), centre)
	}
	if at := template.spatial; at > 0 && !pds.missing(at, at) {
		p.applyProcessing(pds.at(at), centre)
	}
	const ieee, runLength = 4, 200 // the packings that have no scale factors
	if packing := f.packing.unsigned(10, 11); packing != ieee && packing != runLength {
		p.checkScales(f.packing.signed(16, 17), f.packing.signed(18, 19))
	}
	if (centre == centreECMWF || id.unsigned(8, 9) == centreECMWF) && len(f.local) >= 13 {
		p.applyMARS(f.local.unsigned(10, 11), f.local.unsigned(12, 13))
	}
	return p
}

func (p *product) readMember2(pds octets, template template2) {
	at, last := template.member, template.member+1
	if template.wideMember > 0 {
		at, last = template.wideMember, template.wideMember+4
	}
	if at > 0 {
		p.Member = pds.unsigned(at+1, last)
		p.Control, p.Sign = EnsembleType(pds.at(at))
		p.Control = p.Control || p.Member == 0
	}
}
