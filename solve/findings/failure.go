package findings

import (
	"errors"
	"fmt"

	"zermelo/config"
)

// Cause is the kind of a failure, for programs.
type Cause int

// The causes.
const (
	OtherCause Cause = iota
	UnknownPlace
	OutsideData
	OutlastsForecast
	ClosedAirspace
)

// Failure is an error whose cause a program can tell.
type Failure struct {
	Cause Cause
	Text  string
}

// Failf returns a failure with a formatted text.
func Failf(cause Cause, format string, args ...any) *Failure {
	return &Failure{cause, fmt.Sprintf(format, args...)}
}

func (f *Failure) Error() string { return f.Text }

// Is makes failures of one known cause match in [errors.Is].
func (f *Failure) Is(target error) bool {
	other, ok := target.(*Failure)
	return ok && f.Cause != OtherCause && f.Cause == other.Cause
}

// Fail drops all that is known of a flight but its pair, and says why.
func (f *Flight) Fail(why error) {
	*f = Flight{Pair: f.Pair, Failed: true, Error: why.Error()}
	if failure, ok := errors.AsType[*Failure](why); ok {
		f.Cause = failure.Cause
	}
}

// Unanswered returns a flight for each pair, with nothing found yet.
func Unanswered(pairs []config.Pair) []Flight {
	flights := make([]Flight, len(pairs))
	for i, pair := range pairs {
		flights[i].Pair = pair
	}
	return flights
}
