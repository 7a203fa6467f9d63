package field

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"github.com/golang/geo/r3"

	"zermelo/internal/grid"
)

// ContrailReader gives the contrails that one flight meets, by the seconds since its departure. It holds on
// to the levels and times that it has read, so keep it no longer than the flight. It is safe for concurrent use.
type ContrailReader struct {
	contrails *Contrails
	ctx       context.Context
	levels    int // the number of them
	// The steps count from firstStep, and lie timesS after the departure.
	firstStep int
	timesS    []float64
	frozen    bool
	endS      float64                         // after which nothing is known
	layers    []atomic.Pointer[contrailLayer] // by step, and then by level
	err       atomic.Pointer[error]
}

func (c *Contrails) newReader(ctx context.Context, t time.Time, frozen, holdLast bool) (*ContrailReader, error) {
	times := c.layers.Times
	if t.IsZero() || times[0].IsZero() {
		t, holdLast = times[0], holdLast || times[0].IsZero()
	}
	first, err := c.stepAt(t)
	if err != nil {
		return nil, err
	}
	r := &ContrailReader{contrails: c, ctx: ctx, levels: len(c.logHPa) - 1, firstStep: first, frozen: frozen, endS: math.Inf(1)}
	last := first
	for c.bridges(last) {
		last++
	}
	for _, valid := range times[first : last+1] {
		r.timesS = append(r.timesS, valid.Sub(t).Seconds())
	}
	if !holdLast {
		r.endS = r.timesS[len(r.timesS)-1]
	}
	r.layers = make([]atomic.Pointer[contrailLayer], len(r.timesS)*r.levels)
	return r, nil
}

// Err returns the first failure to read a level. Where that was needed, there were no contrails and no cover.
func (r *ContrailReader) Err() error {
	if err := r.err.Load(); err != nil {
		return *err
	}
	return nil
}

// spot is a place and time among the nodes.
type spot struct {
	cell
	step       int
	laterShare float64
	// known says that the place, the time and all nodes read so far have values.
	known bool
	// The last two levels that were read, an even and an odd one, serve the next height too.
	read   [2]int // one more than the level
	values [2]Contrail
}

// setTime reports whether the time is covered.
func (r *ContrailReader) setTime(at *spot, elapsedS float64) bool {
	if r.frozen {
		elapsedS = 0
	}
	at.step, at.laterShare = grid.Between(r.timesS, elapsedS)
	at.known = elapsedS <= r.endS
	return at.known
}

// Column sets the contrails at some heights over a point of the conformal sphere. It reports whether the files
// cover them all; where they do not, there are none. At 500 hPa and below no files are needed.
func (r *ContrailReader) Column(x r3.Vector, elapsedS float64, heights Heights, into []Contrail) (covered bool) {
	var at spot
	if r.setTime(&at, elapsedS) && r.contrails.cells.locate(x, &at.cell) {
		for i, h := range heights {
			into[i] = r.atHeight(&at, h)
		}
		return at.known
	}
	covered = true
	for i, h := range heights {
		into[i] = Contrail{}
		covered = covered && h.above == r.levels
	}
	return covered
}

// At is [ContrailReader.Column] for one pressure.
func (r *ContrailReader) At(x r3.Vector, elapsedS, hPa float64) (c Contrail, covered bool) {
	if hPa >= grid.ClearHPa {
		return Contrail{}, true
	}
	var into [1]Contrail
	covered = r.Column(x, elapsedS, Heights{r.contrails.height(hPa)}, into[:])
	return into[0], covered
}

// Nodes returns the contrails of one pressure and time at every node of the grid, for a map.
func (r *ContrailReader) Nodes(elapsedS, hPa float64) []Contrail {
	nodes, h := make([]Contrail, r.contrails.Grid().Len()), r.contrails.height(hPa)
	var when spot
	if !r.setTime(&when, elapsedS) {
		return nodes
	}
	for k := range nodes {
		at := when
		at.cell = cell{nodes: [4]int{k, k, k, k}, weights: [4]float64{1}}
		nodes[k] = r.atHeight(&at, h)
	}
	return nodes
}

func (r *ContrailReader) atHeight(at *spot, h height) Contrail {
	above := r.atLevel(at, h.above)
	if h.belowShare == 0 {
		return above
	}
	below := r.atLevel(at, h.above+1)
	return Contrail{
		Share:        above.Share + h.belowShare*(below.Share-above.Share),
		ForcingJPerM: above.ForcingJPerM + h.belowShare*(below.ForcingJPerM-above.ForcingJPerM),
	}
}

func (r *ContrailReader) atLevel(at *spot, level int) Contrail {
	if at.read[level&1] != level+1 {
		r.readLevel(at, level)
	}
	return at.values[level&1]
}

func (r *ContrailReader) readLevel(at *spot, level int) {
	sum := &at.values[level&1]
	at.read[level&1], *sum = level+1, Contrail{}
	if level == r.levels {
		return
	}
	r.addLayer(sum, at, at.step*r.levels+level, 1-at.laterShare)
	if at.laterShare > 0 {
		r.addLayer(sum, at, (at.step+1)*r.levels+level, at.laterShare)
	}
}

func (r *ContrailReader) addLayer(sum *Contrail, at *spot, index int, weight float64) {
	layer := r.layers[index].Load()
	if layer == nil {
		layer = r.load(index)
	}
	if layer == nil || !layer.addTo(sum, &at.cell, weight) {
		at.known = false
	}
}

// load returns nil once any layer has failed.
func (r *ContrailReader) load(index int) *contrailLayer {
	if r.Err() != nil {
		return nil
	}
	layer, err := r.contrails.layer(r.ctx, layerKey{step: r.firstStep + index/r.levels, level: index % r.levels})
	if err != nil {
		r.err.CompareAndSwap(nil, &err)
		return nil
	}
	r.layers[index].Store(layer)
	return layer
}
