package parallel

import (
	"fmt"
	"runtime/debug"
)

// PanicError is a panic that was caught.
type PanicError struct {
	Cause string
	Stack []byte
}

func (e *PanicError) Error() string { return "internal error: " + e.Cause }

// Guard returns work's error, or a [*PanicError] if it panics. A panic in a goroutine would otherwise end the process with no clean-up.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &PanicError{fmt.Sprint(cause), debug.Stack()}
		}
	}()
	return work()
}
