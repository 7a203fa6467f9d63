//go:build !amd64 || purego

package spline

func addValue(s *stencil, out *channels) { addValueGo(s, out) }

func addJet(s *stencil, out *jet) { addJetGo(s, out) }
