//go:build !purego

package front

import (
	"golang.org/x/sys/cpu"

	"zermelo/internal/medium"
)

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// group lets the assembly name the fields of a group.
//
//lint:ignore U1000 The assembly reads it.
type group medium.Group

// numbers are the constants of the vector code.
type numbers struct{ half, threeHalves, sharpest2, roughest2 float32 }

//lint:ignore U1000 The assembly reads it.
var wingNumbers = numbers{0.5, 1.5, sharpestTurnRad * sharpestTurnRad, roughestTurnRad * roughestTurnRad}

// nextStage takes the wings' rates into their sums, and sets the groups' points and directions to the
// next stage. It marks the rays whose step must be halved.
//
//go:noescape
func nextStage(groups []medium.Group, wings []wing, s *stage)

// setRates is the arithmetic of [integrator.rates] on the sphere. It marks the rays that cannot fly.
//
//go:noescape
func setRates(groups []medium.Group, wings []wing)

// nudge moves the groups' air from the wings' frames to the groups' own points and directions. It
// reports false, and the air means nothing, if that is further than some ray flies within the given time.
//
//go:noescape
func nudge(groups []medium.Group, wings []wing, within float32) (ok bool)
