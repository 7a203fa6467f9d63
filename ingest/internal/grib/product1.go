package grib

import (
	"fmt"

	"zermelo/ingest/internal/catalog"
)

// usesECMWFTables says whether a GRIB 1 product section is by ECMWF or follows its local rules.
func usesECMWFTables(pds octets) bool { return pds.at(5) == centreECMWF || pds.at(26) == centreECMWF }

func parameter1(pds octets) parameter {
	p := parameter{edition: 1, centre: pds.at(5), table: pds.at(4), number: pds.at(9)}
	if usesECMWFTables(pds) {
		p.centre = centreECMWF
	}
	return p
}

// quantity1 knows the WMO's table and the local ones in wide use. For other tables known is false.
func quantity1(p parameter) (q catalog.Quantity, wanted, known bool) {
	const firstLocalTable, narrTable, jraTable, harmonieTable, cptecTable = 128, 131, 200, 253, 254
	switch {
	case p.table < firstLocalTable, p.centre == centreNCEP && p.table == narrTable, p.centre == centreJMA && p.table == jraTable,
		p.table == harmonieTable, p.centre == centreCPTEC && p.table == cptecTable:
		q, wanted = map[int]catalog.Quantity{
			11: catalog.Temperature, 31: catalog.Direction, 32: catalog.Speed, 33: catalog.U, 34: catalog.V,
			51: catalog.SpecificHumidity, 52: catalog.RelativeHumidity,
		}[p.number]
	case p.table == firstLocalTable && p.centre != centreNCEP: // ECMWF's, which CDO writes under any centre
		q, wanted = map[int]catalog.Quantity{
			130: catalog.Temperature, 131: catalog.U, 132: catalog.V, 165: catalog.U, 166: catalog.V,
			133: catalog.SpecificHumidity, 157: catalog.RelativeHumidity,
		}[p.number]
	default:
		return 0, false, false
	}
	return q, wanted, true
}

func product1(f frame) product {
	pds := f.product
	p := product{Field: catalog.Field{Member: catalog.NoMember, Product: catalog.Forecast}}
	switch level := float64(pds.unsigned(11, 12)); pds.at(10) {
	case 100:
		p.setPressure(level)
	case 210: // ECMWF's, in Pa
		if p.setPressure(level / 100); !usesECMWFTables(pds) {
			p.obstacle = catalog.SpecialLevels(specialLevels)
		}
	case 1, 102, 105, 106, 125:
		p.obstacle = catalog.SurfaceWind()
	case 107, 108, 109, 110, 119, 120, 128:
		p.obstacle = catalog.ModelLevels()
	default:
		p.obstacle = catalog.SpecialLevels(specialLevels)
	}

	p.Run = p.date((pds.at(25)-1)*100+pds.at(13), pds.at(14), pds.at(15), pds.at(16), pds.at(17), 0)
	switch unit, indicator := pds.at(18), pds.at(21); { // of the time range
	case indicator == 0, pds.at(5) == centreDWD && (indicator == 11 || indicator == 14):
		p.setLead(pds.at(19), unit)
	case indicator == 1, indicator == 13: // analyses; the second is DWD's
		p.setLead(0, unit)
	case indicator == 10:
		p.setLead(pds.unsigned(19, 20), unit)
	case indicator == 2: // as ecCodes and CDO write either
		p.refuseStatistic("a maximum or minimum: GRIB's time range 2")
	case indicator == 3:
		p.setLead(pds.at(20), unit)
		p.makeMean(catalog.TimeMean)
	case isMean1(indicator, parameter1(pds).centre):
		p.setLead(0, unit)
		p.makeMean(catalog.TimeMean)
	default:
		p.refuseStatistic(fmt.Sprintf("a sum, a difference or a spread: GRIB's time range %d", indicator))
	}

	p.checkScales(f.packing.signed(5, 6), pds.signed(27, 28))
	const centreBoM, centreINM = 1, 214 // which copy ECMWF's local sections
	switch centre := pds.at(5); {
	case len(pds) >= 49 && (usesECMWFTables(pds) || centre == centreINM || (centre == centreJMA || centre == centreBoM) && pds.at(41) == 1):
		p.readECMWFSection(pds)
	case len(pds) >= 44 && (centre == centreNCEP || centre == centreCPTEC || centre == centreECCC) && pds.at(41) == 1:
		p.readNCEPEnsemble(pds)
	}
	return p
}

// readECMWFSection reads a local section: its definition's number, the MARS labels, and after those
// a member's number in most definitions.
func (p *product) readECMWFSection(pds octets) {
	definition, labels := pds.at(41), 42
	switch definition { // these hold several others
	case 190:
		definition, labels = pds.at(53), 53+3*pds.at(52)
	case 192:
		definition, labels = pds.at(55), 56
	}
	kind, at := pds.at(43), labels+8
	labelled := kind == marsControl || kind == marsPerturbed || kind == marsPerturbedAnalysis
	number, isMember := 0, labelled
	switch definition {
	case 1, 13, 14, 17, 18, 26, 27, 28, 30, 31, 36, 37, 40, 49, 50, 218, 244, 245:
		number, isMember = pds.at(at), labelled || pds.at(at+1) > 0 || pds.at(at) > 0
	case 12, 15, 16, 23: // seasonal forecasts
		number, isMember = pds.unsigned(at, at+1), true
	case 4, 25, 39:
		number, isMember = pds.at(at), labelled || pds.at(at) > 0
	case 9, 21: // which count singular vectors too
		number = pds.unsigned(at, at+1)
	}
	if isMember {
		p.Member, p.Control = number, number == 0 || kind == marsControl
	}
	p.applyMARS(kind, pds.unsigned(44, 45))
}

func (p *product) readNCEPEnsemble(pds octets) {
	const control, negative, positive = 1, 2, 3
	const weightedMean = 2 // 1 is the field itself or a plain mean; higher are spreads
	switch kind := pds.at(42); {
	case pds.at(44) > weightedMean:
		p.refuseStatistic(spread)
	case kind == control:
		p.Member, p.Control = 0, true
	case kind == negative || kind == positive:
		p.Member = pds.at(43)
		_, p.Sign = EnsembleType(kind)
	case kind > positive: // of a cluster, or of all members
		p.makeMean(catalog.EnsembleMean)
	}
}
