//go:build !purego

package spline

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func addValueAVX2(s *stencil, out *channels)

//go:noescape
func addJetAVX2(s *stencil, out *jet)

func addValue(s *stencil, out *channels) {
	if hasAVX2 {
		addValueAVX2(s, out)
	} else {
		addValueGo(s, out)
	}
}

func addJet(s *stencil, out *jet) {
	if hasAVX2 {
		addJetAVX2(s, out)
	} else {
		addJetGo(s, out)
	}
}
