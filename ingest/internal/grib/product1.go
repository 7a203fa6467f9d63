package grib

import "zermelo/ingest/internal/catalog"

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
	const firstLocalTable, narrTable, jraTable = 128, 131, 200
	switch {
	case p.table < firstLocalTable, p.centre == centreNCEP && p.table == narrTable, p.centre == centreJMA && p.table == jraTable:
		q, wanted = map[int]catalog.Quantity{11: catalog.Temperature, 31: catalog.Direction, 32: catalog.Speed, 33: catalog.U, 34: catalog.V}[p.number]
	case p.table == firstLocalTable && p.centre != centreNCEP: // ECMWF's, which CDO writes under any centre
		q, wanted = map[int]catalog.Quantity{130: catalog.Temperature, 131: catalog.U, 132: catalog.V, 165: catalog.U, 166: catalog.V}[p.number]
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
	switch unit := pds.at(18); pds.at(21) { // the time range indicator
	case 0:
		p.setLead(pds.at(19), unit)
	case 1, 13: // analyses; the second is DWD's
		p.setLead(0, unit)
	case 10:
		p.setLead(pds.unsigned(19, 20), unit)
	case 2, 3:
		p.setLead(pds.at(20), unit)
		p.Product = catalog.TimeMean
	case 51, 113, 115, 116, 117, 123:
		p.setLead(0, unit)
		p.Product = catalog.TimeMean
	default:
		p.refuseStatistic()
	}

	p.checkScales(f.packing.signed(5, 6), pds.signed(27, 28))
	if len(pds) >= 51 && usesECMWFTables(pds) {
		p.readECMWFEnsemble(pds)
	} else if len(pds) >= 44 && pds.at(5) == centreNCEP && pds.at(41) == 1 {
		p.readNCEPEnsemble(pds)
	}
	return p
}

func (p *product) readECMWFEnsemble(pds octets) {
	kind, number, size := pds.at(43), 0, 0
	switch pds.at(41) { // the local definition
	case 1, 18, 26, 30, 36:
		number, size = pds.at(50), pds.at(51)
	case 12, 15, 16: // seasonal forecasts
		number, size = pds.unsigned(50, 51), 1
	}
	if number > 0 || size > 0 || kind == marsControl || kind == marsPerturbed {
		p.Member, p.Control = number, number == 0 || kind == marsControl
	}
	p.applyMARSType(kind)
}

func (p *product) readNCEPEnsemble(pds octets) {
	const control, negative, positive = 1, 2, 3
	const weightedMean = 2 // 1 is the field itself or a plain mean; higher are spreads
	switch kind := pds.at(42); {
	case pds.at(44) > weightedMean:
		p.refuseStatistic()
	case kind == control:
		p.Member, p.Control = 0, true
	case kind == negative || kind == positive:
		p.Member = pds.at(43)
	default:
		p.Product = catalog.EnsembleMean
	}
}
