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

// wantMembers checks that each member's u is raised by its number.
func wantMembers(t *testing.T, source *Source, numbers ...int) {
	t.Helper()
	if !slices.Equal(source.Members(), numbers) {
		t.Fatalf("got the members %v, want %v", source.Members(), numbers)
	}
	for _, number := range numbers {
		wantKnownWind(t, load250(t, memberOf(t, source, number)), float64(number), 1e-3)
	}
}

func TestMembersInEachOfECMWFsLocalSections(t *testing.T) {
	const control, perturbed = 10, 11
	for lastOctet, definitions := range map[int][]int{50: {1, 4, 13, 14, 17, 18, 26, 27, 28, 30, 31, 36, 37, 40, 49, 50, 218, 244, 245}, 51: {9, 12, 15, 16, 21, 23}, 64: {192}} {
		for _, definition := range definitions {
			var content []byte
			for number, kind := range []int{control, perturbed, perturbed} {
				content = append(content, wind1(float64(number), func(s windtest.Section) windtest.Section {
					return labelled(s, definition, kind, 1035).Set(55, 1).Set(lastOctet, number)
				})...)
			}
			wantMembers(t, openBytes(t, content), 0, 1, 2)
		}
	}
}

func TestMembersInPairs(t *testing.T) {
	const control, negative, positive = 1, 2, 3
	var edition1, edition2, fromZero []byte
	for added, m := range []struct{ kind, number int }{{control, 0}, {negative, 1}, {positive, 1}, {negative, 2}, {positive, 2}} {
		edition2 = append(edition2, forecast{added: float64(added), change: func(s windtest.Section) windtest.Section { return s.Member(m.number).Set(35, m.kind) }}.wind()...)
		fromZero = append(fromZero, forecast{added: float64(added), change: func(s windtest.Section) windtest.Section { return s.Member(max(0, m.number-1)).Set(35, m.kind) }}.wind()...)
		edition1 = append(edition1, wind1(float64(added), func(s windtest.Section) windtest.Section {
			return s.Set(4, 2).Set(5, 7).Set(9, int(s[8])-131+33).Set(41, 1).Set(42, m.kind).Set(43, m.number).Set(44, 1).Set(45, 255)
		})...)
	}
	for _, content := range [][]byte{edition1, edition2, fromZero} {
		source := openBytes(t, content)
		wantMembers(t, source, 0, 1, 2, 3, 4)
		wantNote(t, source, "± pairs")
	}
}

func TestNamesOfTheMemberDimension(t *testing.T) {
	for _, name := range []string{"mem", "member_id", "ens", "ensemble0", "ensemble_member", "realisation", "perturbationNumber", "nens", "iens", "eps", "forecast_member", "M", "sample"} {
		wantMembers(t, openBytes(t, netCDF(name+"=2", append(pair("?("+name+",lat,lon); units=m/s", 4, 3), at250, declare(name+"("+name+")", 4, 3))...)), 3, 4)
	}
	wantMembers(t, openBytes(t, netCDF("k=2", append(pair("?(k,lat,lon); units=m/s", 0, 1), at250, declare("k(k); long_name=Ensemble member", -1, 1))...)), 0, 1)
}

func TestALoneMemberIsNamed(t *testing.T) {
	for _, variables := range []variables{pair(flat+"; realization=2", 2), append(pair(flat, 2), declare("mem", 2))} {
		source := openBytes(t, netCDF("", append(variables, at250)...))
		wantMembers(t, source, 2)
		wantNote(t, source, "is member 2 of an ensemble")
	}
}
