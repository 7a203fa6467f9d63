package grib

import "zermelo/ingest/internal/catalog"

const specialLevels = "the tropopause, fixed altitudes, layers or the like"

func parameter2(f frame) parameter {
	return parameter{edition: 2, centre: f.identification.unsigned(6, 7), table: f.discipline<<8 | f.product.at(10), number: f.product.at(11)}
}

func quantity2(p parameter) (q catalog.Quantity, wanted bool) {
	const temperature, momentum = 0, 2
	if p.table == momentum && p.number < 4 {
		return [...]catalog.Quantity{catalog.Direction, catalog.Speed, catalog.U, catalog.V}[p.number], true
	}
	return catalog.Temperature, p.table == temperature && p.number == 0
}

// template2 says at which octet the optional parts of a product template start. Zero is for absent.
type template2 struct{ member, derived, interval, spatial, length int }

var templates2 = map[int]template2{
	0:  {length: 34},
	1:  {member: 35, length: 37},
	2:  {derived: 35, length: 36},
	8:  {interval: 35, length: 58},
	11: {member: 35, interval: 38, length: 61},
	12: {derived: 35, interval: 37, length: 60},
	15: {spatial: 35, length: 37},
	60: {member: 35, length: 44},
	61: {member: 35, interval: 45, length: 68},
}

func product2(f frame) product {
	pds, id := f.product, f.identification
	p := product{Field: catalog.Field{Member: catalog.NoMember, Product: catalog.Forecast}}
	template, known := templates2[pds.unsigned(8, 9)]
	if !known {
		p.refuse("holds wind only as a product that is no plain forecast or analysis (GRIB template 4.%d). Download the forecast itself", pds.unsigned(8, 9))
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

	switch pds.at(12) { // the generating process
	case 0:
		p.Product = catalog.Analysis
	case 5, 6, 7, 20, 21: // probabilities, errors and increments
		p.refuseStatistic()
	}
	const average, weightedAverage, lastControlType = 0, 1, 1
	if at := template.interval; at > 0 {
		p.Valid, p.Product = p.date(dateAt(pds, at)), catalog.TimeMean
		if pds.at(at+12) != average {
			p.refuseStatistic()
		}
	}
	if at := template.member; at > 0 {
		p.Member = pds.at(at + 1)
		p.Control = p.Member == 0 || pds.at(at) <= lastControlType
	}
	if template.derived > 0 {
		p.Product = catalog.EnsembleMean
	}
	if template.derived > 0 && pds.at(template.derived) > weightedAverage || template.spatial > 0 && pds.at(template.spatial) != average && !pds.missing(template.spatial, template.spatial) {
		p.refuseStatistic()
	}
	const ieee, runLength = 4, 200 // the packings that have no scale factors
	if packing := f.packing.unsigned(10, 11); packing != ieee && packing != runLength {
		p.checkScales(f.packing.signed(16, 17), f.packing.signed(18, 19))
	}
	if id.unsigned(6, 7) == centreECMWF && len(f.local) >= 11 {
		p.applyMARSType(f.local.unsigned(10, 11))
	}
	return p
}
