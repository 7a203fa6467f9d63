package native

import (
	"encoding/gob"
	"errors"
	"os"
	"syscall"
)

// childVariable marks the child process in its environment.
const childVariable = "ZERMELO_READER_PROCESS"

// The child is entered before main, so that any program that imports this package can be one.
func init() {
	if os.Getenv(childVariable) != "" {
		serve(os.NewFile(3, "requests"), os.NewFile(4, "responses"))
	}
}

// serve answers requests, and ends the process when they end.
func serve(in, out *os.File) {
	_ = syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{}) // at worst a crash leaves a core file
	requests := make(chan request)
	// Reading goes on during a call, so that even a child stuck in C ends with its parent.
	go func() {
		decoder := gob.NewDecoder(in)
		for {
			var next request
			if decoder.Decode(&next) != nil {
				syscall.Exit(0)
			}
			requests <- next
		}
	}()

	var libraries loaded
	encoder := gob.NewEncoder(out)
	for question := range requests {
		answer, err := libraries.answer(question)
		if err != nil {
			_, missing := errors.AsType[loadError](err)
			answer = response{Failure: err.Error(), MissingLibrary: missing}
		}
		if err = encoder.Encode(answer); err == nil {
			_, err = out.Write(answer.numbers)
		}
		if err != nil {
			syscall.Exit(0)
		}
	}
}

// loaded holds the libraries that the child has needed so far.
type loaded struct {
	codes  *codesAPI
	netcdf *netcdfAPI
}

func (l *loaded) answer(question request) (answer response, err error) {
	if question.Operation <= versionGRIB {
		if l.codes == nil {
			if l.codes, err = loadCodes(); err != nil {
				return answer, err
			}
		}
		return l.codes.answer(question)
	}
	if l.netcdf == nil {
		if l.netcdf, err = loadNetCDF(); err != nil {
			return answer, err
		}
	}
	return l.netcdf.answer(question)
}
