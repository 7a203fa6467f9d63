//go:build !amd64

package hopflax

func vectorCollectors() []collector { return nil }
