package plan

import (
	"testing"

	"zermelo/internal/ingest"
	"zermelo/internal/result"
)

func BenchmarkFly(b *testing.B) {
	p := mustPlan(b, ingest.Sample(), cruise)
	for name, places := range map[string][]result.Place{"one": {lhr}, "thousand": randomPlaces(1, 1000)} {
		var pairs []result.Pair
		for _, to := range places {
			pairs = append(pairs, result.Pair{From: jfk, To: to})
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := p.Fly(b.Context(), jfk, pairs, result.Layers{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
