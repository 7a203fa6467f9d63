package cf

import (
	"strconv"
	"strings"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/grib"
)

// GDAL saves each GRIB field as a variable of its own, Band1 and so on, with the header in attributes.

var bandElements = map[string]catalog.Quantity{
	"ugrd": catalog.U, "u": catalog.U, "vgrd": catalog.V, "v": catalog.V, "tmp": catalog.Temperature, "t": catalog.Temperature,
	"wind": catalog.Speed, "wdir": catalog.Direction,
	"spfh": catalog.SpecificHumidity, "q": catalog.SpecificHumidity, "rh": catalog.RelativeHumidity, "r": catalog.RelativeHumidity,
}

func (v *variable) isBand() bool { return v.text("GRIB_ELEMENT") != "" }

// band returns what a band's attributes say of its level, time and member.
func (v *variable) band() (f catalog.Field, err error) {
	f = catalog.Field{Member: catalog.NoMember, Product: catalog.Forecast}
	level, kind, _ := strings.Cut(v.text("GRIB_SHORT_NAME"), "-")
	if template := v.numbers("GRIB_PDS_PDTN"); template != nil && v.numbers("GRIB_PDS_TEMPLATE_NUMBERS") != nil {
		var octets []byte
		for _, number := range v.numbers("GRIB_PDS_TEMPLATE_NUMBERS") {
			octets = append(octets, byte(number))
		}
		if f, err = grib.CopiedProduct(int(template[0]), octets); err != nil {
			return f, err
		}
	} else if kind == "htgl" || kind == "sfc" {
		return f, catalog.SurfaceWind()
	} else if f.HPa, err = strconv.ParseFloat(level, 64); err != nil || kind != "isbl" {
		return f, specialLevels()
	} else if f.HPa > catalog.MaxHPa || v.text("GRIB_DISCIPLINE") != "" { // GRIB 2 counts in Pa
		f.HPa /= 100
	}
	at := func(name string) time.Time {
		if seconds := v.numbers(name); seconds != nil {
			return instant(seconds[0])
		}
		return time.Time{}
	}
	f.Valid, f.Run = at("GRIB_VALID_TIME"), at("GRIB_REF_TIME")
	_, err = v.checkPressures(constant(f.HPa))
	return f, err
}
