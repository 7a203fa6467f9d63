package parallel

import (
	"errors"
	"fmt"
	"slices"
	"testing"
)

func TestEachDoesAllAndGivesTheFirstError(t *testing.T) {
	done := make([]int, 100)
	if err := Each(t.Context(), len(done), func(i int) error { done[i]++; return nil }); err != nil || slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Errorf("done %v, %v", done, err)
	}
	err := Each(t.Context(), 100, func(i int) error {
		if i >= 7 {
			panic(fmt.Sprint("at ", i))
		}
		return nil
	})
	if fault, ok := errors.AsType[*PanicError](err); !ok || fault.Cause != "at 7" {
		t.Errorf("got %v", err)
	}
}
