package aloft

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
	"zermelo/solve/aircraft"
)

// Site is a point of the conformal sphere, with the unit tangent along which its air is seen.
type Site struct{ Point, Ahead r3.Vector }

// Sites are places whose air is read once from each plane, however many heights and times are asked for.
type Sites struct {
	*Air
	sites   []Site
	samples [][]Local // by plane, then by site, and zero until read; nil to keep none
	calm    bool
}

// Sites reads nothing yet.
func (a *Air) Sites(sites []Site) Sites {
	return Sites{Air: a, sites: sites, samples: make([][]Local, len(a.planes))}
}

// In returns the air at a site, from the planes around a height and time.
func (s *Sites) In(site int, layer *Layer, timeS float64) Local {
	step, laterShare := grid.Between(s.TimesS, timeS)
	level := layer.above
	air := s.onLevel(site, level, step, laterShare)
	switch {
	case layer.belowShare > 0:
		between := air.Towards(s.onLevel(site, level-1, step, laterShare), layer.belowShare)
		if between.Known() && !s.planes[level*len(s.TimesS)+step].hasTemperature {
			between.TemperatureK = layer.StandardK
		}
		if between.Known() || layer.Ft >= s.FloorFt {
			return between
		}
	case level > 0 && (air.Known() || layer.Ft >= s.FloorFt):
		return air
	}
	for !air.Known() && level+1 < len(s.heights) && s.heights[level].Ft < s.FloorFt {
		level++
		air = s.onLevel(site, level, step, laterShare)
	}
	s.Underground = s.Underground || level > 0 && air.Known()
	return fade(air, s.heights[level], layer.Height)
}

// fade brings the air of the lowest level down: its wind and its departure from ISA are nothing at sea level.
func fade(air Local, from, to aircraft.Height) Local {
	share := 1.0
	if to.Ft < from.Ft {
		share = max(0, to.Ft) / max(1, from.Ft)
	}
	return Local{share * air.TailMs, share * air.LeftMs, to.StandardK + share*(air.TemperatureK-from.StandardK)}
}

func (s *Sites) onLevel(site, level, step int, laterShare float64) Local {
	plane := level*len(s.TimesS) + step
	if laterShare == 0 {
		return s.onPlane(site, plane)
	}
	return s.onPlane(site, plane).Towards(s.onPlane(site, plane+1), laterShare)
}

func (s *Sites) onPlane(site, plane int) Local {
	if s.samples == nil {
		return s.sample(plane, &s.sites[site])
	}
	if s.samples[plane] == nil {
		s.samples[plane] = make([]Local, len(s.sites))
	}
	kept := &s.samples[plane][site]
	if kept.TemperatureK == 0 {
		*kept = s.sample(plane, &s.sites[site])
		if s.calm {
			kept.TailMs, kept.LeftMs = 0, 0
		}
	}
	return *kept
}
