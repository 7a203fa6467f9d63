//go:build !purego

package barrier

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

//go:noescape
func meetingAVX2(b *branch, p *probe) (balls uint32)
