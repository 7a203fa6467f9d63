//go:build !amd64 || purego

package barrier

const hasAVX2 = false

func meetingAVX2(*branch, *probe) uint32 { panic("no vector code") }
