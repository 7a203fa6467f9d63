// Package spelltest helps to test parsers.
package spelltest

import (
	"strings"
	"testing"
)

// CheckRefusals wants each spelling, between bars, to be refused with its cause.
func CheckRefusals[T any](t *testing.T, parse func(string) (T, error), causes map[string]string) {
	t.Helper()
	for spellings, cause := range causes {
		for text := range strings.SplitSeq(spellings, "|") {
			if got, err := parse(text); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q gives %v, %v; want an error with %q", text, got, err, cause)
			}
		}
	}
}
