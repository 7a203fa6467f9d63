package field

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"zermelo/internal/grid"
	"zermelo/internal/words"
)

type (
	// Layers are scalar fields on a Grid, at their own Levels and Times, as package ingest reads them.
	Layers = grid.Layers
	// Scalars are the fields of one level and time, by name.
	Scalars = grid.Scalars
)

const (
	// Humidity is relative to saturation over ice, where it is 1.
	Humidity = grid.Humidity
	// ContrailForcing is the effective energy forcing of a metre of flight, in joules.
	ContrailForcing = grid.ContrailForcing
)

// mostContrailNodes take 512 MB: 14 hours of a 0.25° forecast with 18 levels, or four days of GFS.
const mostContrailNodes = 256_000_000

// Contrail is what a flight leaves at one place, height and time.
type Contrail struct {
	Share        float64 // of the distance, that leaves a persistent contrail
	ForcingJPerM float64 // effective
}

// Contrails are where flights leave persistent contrails. They are computed at the nodes of each level and time
// when a flight first needs it, and are linear between nodes in latitude, longitude, ln p and time. They fall
// to none at 500 hPa, and above the highest level stay as they are. They are safe for concurrent use.
type Contrails struct {
	layers *Layers
	cells  cells
	// logHPa is ln p at each level above 500 hPa, and then at that.
	logHPa []float64
	kept   *lru.Cache[layerKey, *keptLayer]
}

type layerKey struct{ step, level int }

type keptLayer struct {
	mutex sync.Mutex
	layer *contrailLayer
}

// NewContrails takes layers of [ContrailForcing], or of [Humidity] and [Temperature]. It reads nothing yet.
func NewContrails(layers *Layers) *Contrails {
	c := &Contrails{layers: layers, cells: newCells(layers.Grid)}
	for _, level := range layers.Levels {
		if level.HPa < grid.ClearHPa {
			c.logHPa = append(c.logHPa, math.Log(level.HPa))
		}
	}
	c.logHPa = append(c.logHPa, math.Log(grid.ClearHPa))
	c.kept, _ = lru.New[layerKey, *keptLayer](1 + mostContrailNodes/layers.Grid.Len()) // it fails only for a size under 1
	return c
}

// Grid returns the grid of the nodes.
func (c *Contrails) Grid() Grid { return c.layers.Grid }

// Levels returns those that have nodes, from the highest down.
func (c *Contrails) Levels() []Level { return slices.Clone(c.layers.Levels[:len(c.logHPa)-1]) }

// Times returns those that have nodes. There is a single zero if the files name none.
func (c *Contrails) Times() []time.Time { return slices.Clone(c.layers.Times) }

// layer keeps no error, since that may be one caller's cancellation.
func (c *Contrails) layer(ctx context.Context, key layerKey) (*contrailLayer, error) {
	kept := new(keptLayer)
	if earlier, found, _ := c.kept.PeekOrAdd(key, kept); found {
		kept = earlier
		c.kept.Add(key, kept) // as the latest used
	}
	kept.mutex.Lock()
	defer kept.mutex.Unlock()
	if kept.layer != nil {
		return kept.layer, nil
	}
	level := c.layers.Levels[key.level]
	fields, err := c.layers.Load(ctx, level, c.layers.Times[key.step])
	if err != nil {
		return nil, err
	}
	kept.layer, err = newContrailLayer(fields, level.HPa, c.layers.Grid.Len())
	for _, values := range fields {
		grid.Discard(values)
	}
	return kept.layer, err
}

// height is a pressure among the levels.
type height struct {
	above      int     // the level at or above it, or the highest; the number of levels at 500 hPa and below
	belowShare float64 // of the next level down
}

// Heights are pressures that have been placed among the levels of some [Contrails].
type Heights []height

// Heights prepares pressures for [ContrailReader.Column]. That is quickest if they rise or fall in order.
func (c *Contrails) Heights(hPa ...float64) Heights {
	heights := make(Heights, len(hPa))
	for i := range heights {
		heights[i] = c.height(hPa[i])
	}
	return heights
}

func (c *Contrails) height(hPa float64) (h height) {
	h.above, h.belowShare = grid.Between(c.logHPa, math.Log(hPa))
	return h
}

// Frozen returns a reader of the contrails at one time. The zero time stands for the first.
func (c *Contrails) Frozen(ctx context.Context, t time.Time) (*ContrailReader, error) {
	return c.newReader(ctx, t, true, true)
}

// Departing returns a reader for a flight through the changing contrails. After the last time there are none,
// unless that one is held.
func (c *Contrails) Departing(ctx context.Context, t time.Time, holdLast bool) (*ContrailReader, error) {
	return c.newReader(ctx, t, false, holdLast)
}

// bridges reports whether another step follows one, closely enough to blend the two.
func (c *Contrails) bridges(step int) bool {
	times, longest := c.layers.Times, c.layers.LongestGap
	return step+1 < len(times) && (longest == 0 || times[step+1].Sub(times[step]) <= longest)
}

// stepAt returns the last step that is not after a time, or an error if the times do not hold it.
func (c *Contrails) stepAt(t time.Time) (int, error) {
	times := c.layers.Times
	first, last := times[0], times[len(times)-1]
	step, found := slices.BinarySearchFunc(times, t, time.Time.Compare)
	if found {
		return step, nil
	}
	held := "its only valid time is " + words.Stamp(first)
	switch within := 0 < step && step < len(times); {
	case within && c.bridges(step-1):
		return step - 1, nil
	case within:
		held = fmt.Sprintf("its valid times skip from %s to %s", words.Stamp(times[step-1]), words.Stamp(times[step]))
	case len(times) > 1:
		held = fmt.Sprintf("its valid times run from %s to %s", words.Stamp(first), words.Stamp(last))
	}
	return 0, fmt.Errorf("%s has no contrails for %s: %s. Give files for the time of the flight", c.layers.Name, words.Stamp(t), held)
}
