package front

import "github.com/golang/geo/r3"

// state is a point of the Hamiltonian system with its Jacobi field, or the rate of change of one.
type state struct {
	x, heading r3.Vector
	// Per radian of launch, neighbours lie jacobiOffset to the left and head jacobiAngle to the left.
	jacobiOffset, jacobiAngle float64
}

// ray is one extremal at one level.
type ray struct {
	state
	rate       state
	launch     Launch
	maxMeshLag float32
	// next is the ray's place in the next level. parent is the place, in the level before, of the
	// ray that bounds on the right the cell that this ray came through.
	next, parent int32
	flags
}

// flags also hold the number of the ray's fan, from fanShift up.
type flags uint32

const (
	conjugate      flags = 1 << iota // has passed a conjugate point, so it is not even locally fastest
	wasConjugate                     // had passed one by the level before
	crossedBlocked                   // has met blocked air
	blocked                          // is in blocked air now
	unwanted
	joined // the front goes on between this ray and the next
	apex   // is at its fan's point and time, which are not the level's
	walled // the cell from here, between this ray and the next, comes near closed air
	rim    // closed air has cut the front beside this ray

	fanShift = iota
	mostFans = 1 << (32 - fanShift)
)

func (f flags) fan() int32 { return int32(f >> fanShift) }

func (f flags) has(anyOf flags) bool { return f&anyOf != 0 }
