package airspace

import (
	"strings"
	"testing"
)

func TestChoose(t *testing.T) {
	areas := []Area{
		{Name: "A", Source: "firs", Properties: map[string]string{"id": "UKBV", "kind": "FIR"}},
		{Name: "B", Source: "firs", Properties: map[string]string{"id": "UKBV-E", "kind": "sector"}},
		{Name: "C", Source: "firs", Properties: map[string]string{"id": "UMMV", "kind": "FIR"}},
		{Name: "D, E", Source: "storms"},
	}
	for conditions, want := range map[string]string{
		"id=UKBV,UM*":     "A|C|D, E|whole:storms",
		"ID = uk??":       "A|D, E|whole:storms",
		"id=UKBV;id=UMMV": "A|C|D, E|whole:storms",
		"id=UK*;kind=FIR": "A|D, E|whole:storms",
		"name=D, E":       "D, E|whole:",
		"id=UKBV,UMMX":    "no area has id=UMMX; did you mean UMMV?",
		"id=UK.V":         "no area has id=UK.V",
		"code=UKBV":       `no area has the property "code"; the properties are id, kind, name`,
		"name=A;id=UMMV":  "no area meets all of",
	} {
		chosen, whole, err := Choose(areas, strings.Split(conditions, ";"))
		got := ""
		for _, a := range chosen {
			got += a.Name + "|"
		}
		if got += "whole:" + strings.Join(whole, ","); err != nil {
			got = err.Error()
		}
		if got != want && (err == nil || !strings.HasPrefix(got, want)) {
			t.Errorf("%s: got %q, want %q", conditions, got, want)
		}
	}
}
