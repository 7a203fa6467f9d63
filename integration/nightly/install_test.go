//go:build integration

package nightly_test

import (
	"debug/elf"
	"debug/macho"
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

const release = "9.8.7-rc1"

// wantRoute flies a real GFS file with an installed program, away from the checkout. The sample that
// the program embeds is the same forecast, read with no library.
func wantRoute(t *testing.T, program, examples string) {
	t.Helper()
	f := jobtest.Empty(t)
	f.Must(os.CopyFS(f.Dir, os.DirFS(filepath.Join(examples, "forecasts"))))
	fly := func(wind ...string) (timeS float64) {
		var flight struct {
			TimeS float64 `json:"time_s"`
		}
		command := append([]string{program, "route", "JFK", "LHR", "--level", "250hPa", "--tas", "240m/s", "--json"}, wind...)
		f.Must(json.Unmarshal([]byte(run(t, f.Dir, nil, command...)), &flight))
		return flight.TimeS
	}
	const calmS = 5554e3 / 240
	if timeS, sampleS := fly("--wind", "*.grib2"), fly(); timeS < sampleS-0.1 || timeS > sampleS+0.1 || timeS < 0.7*calmS || timeS > 0.95*calmS {
		t.Errorf("JFK to LHR takes %v s, and %v s in the sample", timeS, sampleS)
	}
}

func TestPackagesInstallAndRoute(t *testing.T) {
	dist := t.TempDir()
	run(t, checkout, []string{"VERSION=" + release, "DIST=" + dist}, "make", "dist")
	run(t, dist, nil, "sha256sum", "--check", "SHA256SUMS")
	unpack := func(t *testing.T, platform string) string {
		dir, name := t.TempDir(), "zermelo_"+release+"_"+platform
		run(t, dir, nil, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"))
		return filepath.Join(dir, name)
	}

	t.Run("platforms", func(t *testing.T) {
		for arch, machine := range map[string]elf.Machine{"amd64": elf.EM_X86_64, "arm64": elf.EM_AARCH64} {
			if program, err := elf.Open(unpack(t, "linux_"+arch) + "/zermelo"); err != nil || program.Machine != machine {
				t.Errorf("the program for Linux is not for %s: %v", arch, err)
			}
		}
		for arch, cpu := range map[string]macho.Cpu{"amd64": macho.CpuAmd64, "arm64": macho.CpuArm64} {
			if program, err := macho.Open(unpack(t, "darwin_"+arch) + "/zermelo"); err != nil || program.Cpu != cpu {
				t.Errorf("the program for macOS is not for %s: %v", arch, err)
			}
		}
	})

	t.Run("archive", func(t *testing.T) {
		dir := unpack(t, runtime.GOOS+"_"+runtime.GOARCH)
		program := filepath.Join(dir, "zermelo")
		wantRoute(t, program, filepath.Join(dir, "examples"))
		if got := run(t, dir, nil, program, "version"); !strings.HasPrefix(got, "zermelo v"+release) {
			t.Errorf("the version is %s", got)
		}
		run(t, dir, nil, program, "run", "examples/job.yaml")
		for _, name := range []string{"examples/results/index.html", "LICENSE", "THIRD_PARTY_LICENCES.txt", "docs/nightly.md"} {
			wantFile(t, filepath.Join(dir, name))
		}
	})

	t.Run("deb", func(t *testing.T) {
		deb, root := filepath.Join(dist, "zermelo_"+release+"_"+runtime.GOARCH+".deb"), t.TempDir()
		if got := run(t, "", nil, "dpkg-deb", "--field", deb, "Recommends"); !strings.Contains(got, "libeccodes0") || !strings.Contains(got, "libnetcdf19") {
			t.Errorf("it recommends %s", got)
		}
		final, _, _ := strings.Cut(release, "-")
		run(t, "", nil, "dpkg", "--compare-versions", strings.TrimSpace(run(t, "", nil, "dpkg-deb", "--field", deb, "Version")), "lt", final)
		run(t, "", nil, "apt-get", "install", "--simulate", deb)
		// A root of its own leaves the machine as it is, and has no libc6 on record.
		run(t, "", []string{"PATH=" + os.Getenv("PATH") + ":/usr/sbin:/sbin"},
			"dpkg", "--root="+root, "--log=/dev/null", "--force-not-root", "--force-depends", "--install", deb)
		wantRoute(t, root+"/usr/bin/zermelo", root+"/usr/share/doc/zermelo/examples")

		const pressTab = `source /usr/share/bash-completion/bash_completion; source "$1"
COMP_LINE='zermelo sub' COMP_POINT=11 COMP_WORDS=(zermelo sub) COMP_CWORD=1; __start_zermelo; echo "${COMPREPLY[@]}"`
		got := run(t, "", []string{"PATH=" + root + "/usr/bin:" + os.Getenv("PATH")},
			"bash", "-c", pressTab, "bash", root+"/usr/share/bash-completion/completions/zermelo")
		if got != "submit\n" {
			t.Errorf("bash completes sub to %q", got)
		}
	})
}

func TestGoInstallFromAClone(t *testing.T) {
	f := jobtest.Empty(t)
	// A repository of its own holds the checkout as it is now, committed or not.
	run(t, f.Dir, nil, "git", "init", "--bare", "origin.git")
	git := []string{"git", "--git-dir=" + f.Path("origin.git"), "--work-tree=.", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"}
	run(t, checkout, nil, append(git, "add", "--all")...)
	run(t, checkout, nil, append(git, "commit", "--message=Snapshot")...)
	run(t, f.Dir, nil, "git", "clone", "file://"+f.Path("origin.git"), "clone")
	run(t, f.Path("clone"), []string{"GOBIN=" + f.Path("bin")}, "go", "install", "-buildvcs=true", "./cmd/zermelo")
	commit := strings.TrimSpace(run(t, f.Path("clone"), nil, "git", "rev-parse", "--short=12", "HEAD"))
	if got := run(t, "", nil, f.Path("bin/zermelo"), "--version"); !strings.Contains(got, commit) {
		t.Errorf("%s does not name the commit %s", got, commit)
	}
	f.Must(os.Rename(f.Path("clone/examples"), f.Path("examples")))
	f.Remove("clone")
	wantRoute(t, f.Path("bin/zermelo"), f.Path("examples"))
}
