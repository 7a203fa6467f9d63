package ingest

import (
	"slices"
	"testing"

	"zermelo/internal/windtest"
)

// member returns a forecast whose u is raised by its number.
func member(number int, f forecast) forecast {
	f.added, f.change = float64(number), func(s windtest.Section) windtest.Section { return s.Member(number) }
	return f
}

func memberOf(t *testing.T, source *Source, number int) *Source {
	t.Helper()
	one, err := source.Member(t.Context(), number)
	if err != nil {
		t.Fatal(err)
	}
	return one
}

func TestEachMemberOfAnOpenSource(t *testing.T) {
	source := openBytes(t, member(2, forecast{}).wind(), member(0, forecast{}).wind(), member(1, forecast{}).wind())
	if !slices.Equal(source.Members(), []int{0, 1, 2}) {
		t.Fatalf("got the members %v", source.Members())
	}
	for _, number := range source.Members() {
		one := memberOf(t, source, number)
		wantKnownWind(t, load250(t, one), float64(number), 1e-3)
		wantNote(t, one, "")
		one.Close()
	}
	wantKnownWind(t, load250(t, source), 0, 1e-3)
	_, err := source.Member(t.Context(), 3)
	wantError(t, err, "no member 3")
}

func TestADamagedMemberFailsAlone(t *testing.T) {
	levels := func(number int) [][]byte {
		return [][]byte{member(number, forecast{hPa: 200}).wind(), member(number, forecast{}).wind(), member(number, forecast{hPa: 300}).wind()}
	}
	holed := levels(1)
	holed[1] = holed[1][:len(holed[1])-9]
	paths := []string{
		windtest.Write(t, "first", slices.Concat(levels(0), holed, levels(2))...),
		windtest.Write(t, "third", []byte("<html>Too many requests</html>")),
		windtest.Write(t, "fourth", levels(4)...),
	}
	wantError(t, failure(t, Options{}, paths...), "first is damaged")

	source := open(t, Options{AllMembers: true}, paths...)
	for _, words := range []string{"first is damaged", "third is an HTML page", "missing from the files, and are left out: 3."} {
		wantNote(t, source, words)
	}
	for _, number := range []int{0, 2, 4} {
		wantKnownWind(t, load250(t, memberOf(t, source, number)), float64(number), 1e-3)
	}
	// 200 and 300 hPa must not stand in for the level that was lost.
	_, _, err := memberOf(t, source, 1).LoadAt(t.Context(), level250, noon, false)
	wantError(t, err, "lacks member 1's u at 250 hPa")

	plain := windtest.Write(t, "plain", forecast{}.wind())
	wantError(t, failure(t, Options{AllMembers: true}, plain, paths[1]), "third is an HTML page")
}
