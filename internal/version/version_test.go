package version

import (
	"runtime/debug"
	"testing"
)

func TestVersionIsZermelosOwn(t *testing.T) {
	ours, theirs := debug.Module{Path: "zermelo", Version: "v1.2.3"}, debug.Module{Path: "planner", Version: "v9.0.0"}
	edited := []debug.BuildSetting{{Key: "vcs.revision", Value: "cefa505789fb0123"}, {Key: "vcs.modified", Value: "true"}}
	for _, row := range []struct {
		info *debug.BuildInfo
		want string
	}{
		{nil, "devel"},
		{&debug.BuildInfo{Main: debug.Module{Path: "zermelo", Version: "(devel)"}}, "devel"},
		{&debug.BuildInfo{Main: debug.Module{Path: "zermelo", Version: "(devel)"}, Settings: edited}, "devel+cefa505789fb.dirty"},
		{&debug.BuildInfo{Main: theirs, Settings: edited}, "devel"},
		{&debug.BuildInfo{Main: ours}, "v1.2.3"},
		{&debug.BuildInfo{Main: theirs, Deps: []*debug.Module{&ours}}, "v1.2.3"},
	} {
		if got := fromBuild(row.info); got != row.want {
			t.Errorf("%+v: got %q, want %q", row.info, got, row.want)
		}
	}
}
