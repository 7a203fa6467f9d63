package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// russia chooses the regions of Russia, Ukraine and Belarus.
const russia = "id=UKBV,UKDV,UKFV,UKLV,UKOV,UEEE,UHHH,UHMM,UIII,ULLL,UMKK,UMMV,UNKL,UNNT,URRV,USSV,USTV,UUWV,UWWW"

// closed times an origin's solve, and then whole commands, which also read the areas and solve in open air.
func (b *bench) closed() error {
	pairs, err := b.write("from-fra.csv", "from,to\nFRA,HND\nFRA,ICN\nFRA,PEK\nFRA,DEL\nFRA,SIN\nFRA,SFO\nFRA,GRU\nFRA,JNB\n")
	if err != nil {
		return err
	}
	avoiding := func(more ...string) command { return b.compare(pairs, b.wind(coarse), more...) }
	file := func(name string) string { return filepath.Join(b.data, "airspace", name) }
	return errors.Join(b.closedSolves(), b.against(9, work{"open", avoiding()},
		work{"FRA to 8 cities round Russia's regions", avoiding("--avoid", file("vatspy_boundaries.geojson"), "--avoid-where", russia)},
		work{"The same round 18,000 corners of coastline", avoiding("--avoid", file("coasts.geojson"))},
		work{"The same round `RU,UA,BY`, with their margin", avoiding("--avoid", "RU,UA,BY")}))
}

func (b *bench) trips() error {
	released, err1 := b.buildRelease()
	quarter, err2 := b.quarterDegree()
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	route, onCoarse := []string{"route", "DXB", "SFO"}, []string{"--wind", b.wind(coarse), "--workers", "1"}
	return errors.Join(
		b.against(5, work{"its cruise", ours(slices.Concat(route, onCoarse, atFL360)...)},
			work{"A B77W's trip DXB–SFO on 2.5°", ours(slices.Concat(route, onCoarse, []string{"--aircraft", "B77W"})...)}),
		b.against(3, work{release + "'s cruise", command{released, slices.Concat(route, quarter, atFL360)}},
			work{"The same through the 0.25° forecast", ours(slices.Concat(route, quarter, []string{"--aircraft", "B77W"})...)}),
		b.against(3, work{"their cruises", b.compare(b.network(), b.wind(coarse))},
			work{"86 trips of a B789 on 2.5°", b.compare(b.network(), b.wind(coarse), "--aircraft", "B789")}))
}

// schedule gives nearly every row a solve of its own.
func (b *bench) schedule() error {
	airports := strings.Fields("LHR CDG AMS DUB KEF YQX YHZ BOS JFK LIS")
	var works []work
	for _, rows := range []int{200, 2000} {
		text := "flight,from,to,departure,level,mach\n"
		for i := range rows {
			from := i % len(airports)
			depart := time.Date(2011, 12, 15, 0, 0, 0, 0, time.UTC).Add(time.Duration(i*600/rows) * time.Minute)
			text += fmt.Sprintf("ZM%d,%s,%s,%s,FL%d,0.8%d\n", i, airports[from], airports[(from+1+i/10%9)%len(airports)], depart.Format(time.RFC3339), 310+10*(i%3), i%4)
		}
		table, err := b.write(fmt.Sprintf("schedule-%d.csv", rows), text)
		if err != nil {
			return err
		}
		works = append(works, work{fmt.Sprintf("A schedule of %d rows, each with its own departure", rows), b.compare(table, b.wind(eightSteps), "--schedule", "--hold-last")})
	}
	plain := b.compare(works[0].args[1], b.wind(eightSteps), "--level", "FL330", "--mach", "0.8", "--depart", "+0h", "--hold-last")
	return b.against(3, work{"200 at one departure", plain}, works...)
}

func (b *bench) ensemble() error {
	for _, size := range []struct {
		grid             string
		columns, members int
	}{{"1°", 360, 10}, {"0.25°", 1440, 51}} {
		wind, err := b.resampled(oneDegree, 250, size.columns, size.members)
		if err != nil {
			return err
		}
		costs, err := b.medians(1, b.compare(b.network(), wind, "--members", "all"), b.compare(b.network(), wind, "--member", "0"))
		if err != nil {
			return err
		}
		row(fmt.Sprintf("86 pairs in %d members on %s", size.members, size.grid), costs[0].String(), "one member: "+costs[1].String(),
			fmt.Sprintf("%.2f× a member", costs[0].cpuS/costs[1].cpuS/float64(size.members)))
	}
	return nil
}
