package main

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"zermelo/bench/peer"
	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/pipeline"
	"zermelo/projection"
)

// besidePeer times the work that the peer can do too, or its nearest.
func (b *bench) besidePeer() {
	fmt.Println("| Work | Zermelo | The peer | Ratio |\n|---|---|---|---|")
	for _, t := range []struct {
		name   string
		ours   func() cost
		theirs func() (cpuS float64, remark string)
	}{
		{"Cruises from New York to 1,000 places on 2.5°", b.dense, b.denseByPeer},
		{"The paper's case b on 1001²", b.vortex, b.vortexByPeer},
		{"One whole trip, JFK–HND on 2.5°", b.trip, b.tripByPeer},
	} {
		if !b.wants(t.name) {
			continue
		}
		ours := medianOf(9, t.ours)
		if b.peer == "" {
			fmt.Printf("| %s | %v | not given | |\n", t.name, ours)
			continue
		}
		peerS, remark := t.theirs()
		fmt.Printf("| %s | %v | %.3g s, %s | %.0f× |\n", t.name, ours, peerS, remark, peerS/ours.cpuS)
	}
}

func (b *bench) dense() cost {
	return b.command("compare", b.fromNewYork(1000), realWind, "--only summary"+cruising)
}

func (b *bench) cruiseByPeer(side int, to []projection.LatLon) peer.Run {
	run, err := peer.Forecast(b.ctx, b.peer, side, peer.Trial{WindPath: realWind, Level: units.Pressure(250), AirspeedMs: 240, From: newYork, To: to})
	b.check(err)
	return run
}

func (b *bench) denseByPeer() (cpuS float64, remark string) {
	run := b.cruiseByPeer(2001, placesAbout(1000))
	flights, err := b.denseFlights()
	b.check(err)
	if b.err != nil {
		return 0, ""
	}
	var apartS []float64
	for i, f := range flights {
		apartS = append(apartS, math.Abs(run.Times[i]-f.Optimal.Time.Seconds()))
	}
	slices.Sort(apartS)
	return run.CPUSeconds, fmt.Sprintf("order 2 on 2001²; its times differ by %.2f s median, %.1f s worst", apartS[len(apartS)/2], slices.Max(apartS))
}

func (b *bench) denseFlights() ([]pipeline.Flight, error) {
	table, err := config.ReadTable(b.fromNewYork(1000), false)
	if err != nil {
		return nil, err
	}
	planner, err := pipeline.Open(b.ctx, pipeline.Options{Wind: []string{realWind}, Level: "250hPa", Speed: "240m/s"})
	if err != nil {
		return nil, err
	}
	defer planner.Close()
	return planner.CompareTable(b.ctx, table)
}

// vortex counts the march and the first touch of its memory, as the peer's figure does.
func (b *bench) vortex() cost {
	var printed struct {
		SolveS  float64 `json:"solve_s"`
		MemoryS float64 `json:"memory_s"`
	}
	b.check(json.Unmarshal(b.zermelo("paper", "--case", "b", "--n", "1001", "--solver", "march", "--json").output, &printed))
	return cost{cpuS: printed.SolveS + printed.MemoryS}
}

func (b *bench) vortexByPeer() (cpuS float64, remark string) {
	run, err := peer.Vortex(b.ctx, b.peer, 1001, nil)
	b.check(err)
	return run.CPUSeconds, "order 1"
}

func (b *bench) trip() cost {
	return b.zermelo("route", "JFK", "HND", "--wind", realWind, "--aircraft", "B789")
}

func (b *bench) tripByPeer() (cpuS float64, remark string) {
	tokyo := projection.LatLon{LatDeg: 35.55, LonDeg: 139.78}
	return b.cruiseByPeer(1001, []projection.LatLon{tokyo}).CPUSeconds, "for one level's cruise, order 2 on 1001²"
}
