package words

import "testing"

func TestQuantities(t *testing.T) {
	for _, c := range [][2]string{
		{Duration(0), "0 s"}, {Duration(6.64), "6.6 s"}, {Duration(59.96), "1 min 00 s"}, {Duration(245), "4 min 05 s"},
		{Duration(3599.6), "1 h 00 min 00 s"}, {Duration(19930), "5 h 32 min 10 s"},
		{Brief(30), "30 s"}, {Brief(60), "1 min"}, {Brief(7200), "2 h"}, {Brief(19930), "5 h 32 min"}, {Brief(3590), "1 h"},
		{Whole(999.5), "1,000"}, {Whole(-1234567), "-1,234,567"}, {Whole(-0.2), "0"},
		{Count(1, "pair"), "1 pair"}, {Count(2000, "pair"), "2,000 pairs"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
