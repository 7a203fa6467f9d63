package main

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"zermelo/bench/peer"
	"zermelo/internal/units"
)

const noPeer = "no peer given"

func (b *bench) vortex() error {
	var timesS, peersS []float64
	for range 15 {
		c, err := b.once(ours("paper", "--case", "b", "--n", "1001", "--solver", "march", "--workers", "1", "--json"))
		if err != nil {
			return err
		}
		var printed struct {
			SolveS  float64 `json:"solve_s"`
			MemoryS float64 `json:"memory_s"`
		}
		if err := json.Unmarshal(c.output, &printed); err != nil {
			return err
		}
		timesS = append(timesS, printed.SolveS+printed.MemoryS)
	}
	for b.peer != "" && len(peersS) < 3 {
		run, err := peer.Vortex(b.ctx, b.peer, 1001, nil)
		if err != nil {
			return err
		}
		peersS = append(peersS, run.CPUSeconds)
	}
	work := "The paper's case b on 1001², its memory included" + b.vectors
	ours := fmt.Sprintf("%.3f s (%.3f to %.3f)", median(timesS), slices.Min(timesS), slices.Max(timesS))
	if b.peer == "" {
		row(work, ours, noPeer, "")
	} else {
		row(work, ours, fmt.Sprintf("the peer at order 1: %.2f s", median(peersS)), fmt.Sprintf("%.0f× faster", median(peersS)/median(timesS)))
	}
	return nil
}

func (b *bench) dense() error {
	work := "JFK to 1,000 places on 2.5°" + b.vectors
	pairs := b.reference("dense_jfk.csv")
	want, err := readTable(pairs)
	if err != nil {
		return err
	}
	costs, err := b.medians(9, b.compare(pairs, b.wind(coarse)))
	if err != nil {
		return err
	}
	got, err := readTable(b.scratch("out/summary.csv"))
	if err != nil {
		return err
	}
	ours := fmt.Sprintf("%.3f s; %s", costs[0].cpuS, misses(got.numbers("time_s"), want.numbers("time_s")))
	if b.peer == "" {
		row(work, ours, noPeer, "")
		return nil
	}
	run, err := peer.Forecast(b.ctx, b.peer, 2001, peer.Trial{
		WindPath: b.wind(coarse), Level: units.Pressure(250), AirspeedMs: 240, From: want.places("from")[0], To: want.places("to"),
	})
	if err != nil {
		return err
	}
	row(work, ours, fmt.Sprintf("the peer at order 2 on 2001²: %.1f s; %s", run.CPUSeconds, misses(run.Times, want.numbers("time_s"))),
		fmt.Sprintf("%.0f× faster", run.CPUSeconds/costs[0].cpuS))
	return nil
}

func misses(gotS, wantS []float64) string {
	errorsS := make([]float64, len(wantS))
	for i := range errorsS {
		errorsS[i] = math.Abs(gotS[i] - wantS[i])
	}
	return fmt.Sprintf("error %.2f s median, %.1f s worst", median(errorsS), slices.Max(errorsS))
}
