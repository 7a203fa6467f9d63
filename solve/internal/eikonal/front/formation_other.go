//go:build !amd64 || purego

package front

import "zermelo/internal/medium"

// Without vector code no formation flies.
const hasAVX2 = false

func nextStage([]medium.Group, []wing, *stage) { panic("no vector code") }

func setRates([]medium.Group, []wing) { panic("no vector code") }

func nudge([]medium.Group, []wing, float32) bool { panic("no vector code") }
