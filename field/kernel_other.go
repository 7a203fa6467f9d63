//go:build !amd64 || purego

package field

func addValue(s *stencil, out *channels) { addValueGo(s, out) }

func addJet(s *stencil, out *jet) { addJetGo(s, out) }
