// Package version names the build.
package version

import (
	"fmt"
	"runtime/debug"
	"strings"
)

const unknown = "devel"

// release is set by the linker in `make dist`.
var release string

// String returns the release's name, or else the version that Go derived from the checkout.
func String() string {
	if release != "" {
		return release
	}
	info, _ := debug.ReadBuildInfo()
	return fromBuild(info)
}

// IsKnown says whether the build recorded a version or a commit.
func IsKnown() bool { return String() != unknown }

// IsExact says whether the version names one state of the source.
func IsExact() bool { return IsKnown() && !strings.HasSuffix(String(), "dirty") }

func fromBuild(info *debug.BuildInfo) string {
	const modulePath = "zermelo"
	if info == nil {
		return unknown
	}
	// In a program that uses the library, the main module is that program's.
	for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if module.Path == modulePath && module.Replace == nil && module.Version != "" && module.Version != "(devel)" {
			return module.Version
		}
	}
	// Go gives no version to some checkouts whose commit it still records.
	name := unknown
	for _, setting := range info.Settings {
		switch {
		case info.Main.Path != modulePath:
		case setting.Key == "vcs.revision":
			name += fmt.Sprintf("+%.12s", setting.Value)
		case setting.Key == "vcs.modified" && setting.Value == "true":
			name += ".dirty"
		}
	}
	return name
}
