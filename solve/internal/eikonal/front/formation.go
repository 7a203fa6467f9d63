package front

import (
	"sync"

	"zermelo/internal/medium"
)

const (
	// fewestAbreast rays fly sooner in a group, with its other lanes idle, than one by one.
	fewestAbreast = 2
	mostAbreast   = medium.MostGroups * medium.Abreast
	// farthestNudge is the share of a step over which the air is moved by its Taylor series, instead of
	// being asked for. A step is less than the air's detail, so the turn is then good to about the square of this.
	farthestNudge = 0.003
)

// stateLanes is a [state] for each ray of a group.
type stateLanes struct {
	x, heading                medium.VectorLanes
	jacobiOffset, jacobiAngle medium.Lanes
}

func (l *stateLanes) set(lane int, s *state) {
	l.x.Set(lane, s.x)
	l.heading.Set(lane, s.heading)
	l.jacobiOffset[lane], l.jacobiAngle[lane] = float32(s.jacobiOffset), float32(s.jacobiAngle)
}

func (l *stateLanes) get(lane int, s *state) {
	s.x, s.heading = l.x.Get(lane), l.heading.Get(lane)
	s.jacobiOffset, s.jacobiAngle = float64(l.jacobiOffset[lane]), float64(l.jacobiAngle[lane])
}

// wing is the Runge–Kutta method's memory for one group. Only changes of state are summed in single
// precision, and they are small, so a ray keeps its double precision from level to level.
//
//lint:ignore U1000 The assembly reads it.
type wing struct {
	start, rate stateLanes
	// flown is the change over the finished steps. sum also has this step's stages so far.
	flown, sum stateLanes
	// roughness is the second difference of the heading's rate within the step, times the step.
	roughness                 medium.VectorLanes
	jacobiOffset, jacobiAngle medium.Lanes // at the stage
	// The frame in which the group's air was last used.
	up, ahead, left medium.VectorLanes
	// conjugate is not zero for a ray whose Jacobi field was not positive at the end of some step.
	conjugate [medium.Abreast]uint32
}

// stage says what the newest rate adds to a wing's sum and its roughness, and how far it leads to the next
// stage. The last stage leads to the sum instead.
type stage struct {
	weight, roughness, lead float32
	last                    bool
}

// formation flies rays eight abreast in vector registers. It serves only smooth and open air: any ray
// that meets other air is flown again by [integrator.step], which is this code's portable twin.
type formation struct {
	groups [medium.MostGroups]medium.Group
	wings  [medium.MostGroups]wing
}

var spareFormations = sync.Pool{New: func() any { return new(formation) }}

// batch returns the medium if rays can fly abreast in it, and else nil.
func (f integrator) batch() medium.Batch {
	if batch, ok := f.medium.(medium.Batch); ok && hasAVX2 && batch.CanBatch() {
		return batch
	}
	return nil
}

// fly moves up to mostAbreast rays on by some steps. It returns a bit for each that it had to leave as it was.
func (f *formation) fly(air medium.Batch, rays []ray, t, dt float64, steps int) (irregular uint32) {
	count := (len(rays) + medium.Abreast - 1) / medium.Abreast
	groups, wings := f.groups[:count], f.wings[:count]
	for i := range uint(count * medium.Abreast) {
		r, w, lane := &rays[min(int(i), len(rays)-1)], &wings[i/medium.Abreast], int(i%medium.Abreast)
		w.start.set(lane, &r.state)
		w.rate.set(lane, &r.rate)
	}
	for k := range wings {
		w := &wings[k]
		w.flown, w.sum, w.roughness = stateLanes{}, stateLanes{}, medium.VectorLanes{}
		clear(w.conjugate[:])
		clear(groups[k].Irregular[:])
	}
	h := float32(dt)
	stages := [4]stage{{h / 6, h, h / 2, false}, {h / 3, -h, h / 2, false}, {h / 3, -h, h, false}, {h / 6, h, 0, true}}
	for step := range steps {
		for k, share := range [4]float64{0.5, 0.5, 1, 1} {
			nextStage(groups, wings, &stages[k])
			// Every second stage has the time of the one before, and nearly its place.
			if k%2 == 0 || !nudge(groups, wings, farthestNudge*h) {
				air.DerivativesAbreast(groups, t+(float64(step)+share)*dt, 1)
			}
			setRates(groups, wings)
		}
	}
	for i := range uint(len(rays)) {
		if k, lane := i/medium.Abreast, int(i%medium.Abreast); groups[k].Irregular[lane] == 0 {
			wings[k].land(lane, &rays[i])
		} else {
			irregular |= 1 << i
		}
	}
	return irregular
}

// land adds to a ray what its lane has flown.
func (w *wing) land(lane int, r *ray) {
	x := nearlyUnit(r.x.Add(w.flown.x.Get(lane)))
	heading := r.heading.Add(w.flown.heading.Get(lane))
	r.x, r.heading = x, nearlyUnit(heading.Sub(x.Mul(heading.Dot(x))))
	r.jacobiOffset += float64(w.flown.jacobiOffset[lane])
	r.jacobiAngle += float64(w.flown.jacobiAngle[lane])
	w.rate.get(lane, &r.rate)
	r.flags &^= blocked
	if w.conjugate[lane] != 0 {
		r.flags |= conjugate
	}
}
