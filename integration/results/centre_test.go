//go:build integration

package results

import (
	"strings"
	"testing"
)

func TestPicturesAreCentredOnTheHubOrWhereTheyAreTold(t *testing.T) {
	const network = "a,HEL,HND\nb,HEL,LAX\nc,SIN,HEL\nd,HEL,MAD\n"
	for name, c := range map[string]struct {
		args            []string
		projection      string
		lon, lat, names int
	}{
		"hub": {nil, "+lat_0=60.3172 +lon_0=24.9633", 25, 60, 5},
		// The route to Madrid ends where this map tears.
		"set": {[]string{"--centre=-40,176"}, "+lat_0=-40 +lon_0=176", 176, -40, 4},
	} {
		t.Run(name, func(t *testing.T) {
			folder := compared(t, network, c.args...)
			found := openInQGIS(t, folder)
			const coastShare = 0.05 // the outline of a coast is painted on both its sides, and the Arctic has much
			if !strings.Contains(found.Projection, c.projection) || found.MisdrawnLand > coastShare {
				t.Errorf("in %s, %.1f %% of the map has land and sea wrong", found.Projection, 100*found.MisdrawnLand)
			}
			if airports := found.Layers[0]; airports.Labels != c.names {
				t.Errorf("%d airports are named, want %d", airports.Labels, c.names)
			}
			page := openReport(t, folder, "#pair=b")
			page.settle()
			turn := page.MustEval(`() => map.projection.rotate().map(Math.round)`).Arr()
			if turn[0].Int() != -c.lon || turn[1].Int() != -c.lat || turn[2].Int() != 0 {
				t.Errorf("with a pair chosen, the report's map is turned by %v", turn)
			}
			page.photograph("wide", wide)
		})
	}
}
