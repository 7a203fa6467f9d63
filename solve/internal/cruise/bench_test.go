package cruise

import (
	"testing"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/places"
	"zermelo/solve/findings"
)

func BenchmarkFly(b *testing.B) {
	p := mustPlan(b, ingest.Sample(), cruise)
	for name, places := range map[string][]places.Place{"one": {lhr}, "thousand": randomPlaces(1, 1000)} {
		var pairs []config.Pair
		for _, to := range places {
			pairs = append(pairs, config.Pair{From: jfk, To: to})
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := p.flyPairs(b.Context(), jfk, pairs, findings.Layers{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
