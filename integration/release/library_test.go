//go:build integration

package release_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

var goBlock = regexp.MustCompile("(?s)```go\n(.*?)```")

// The programs of docs/library.md and the examples that it points to run in a module of their own, as a user's would.
func TestTheProgramsOfEachReleasesDocsStillRun(t *testing.T) {
	for _, commit := range releases {
		t.Run(commit, func(t *testing.T) {
			source, user := releasedSource(t, commit), jobtest.Empty(t)
			root, _ := filepath.Abs(checkout)
			run(t, root, "cp", "-R", "go.mod", "go.sum", "testdata", "integration/release/testdata/named", user.Dir)
			run(t, user.Dir, "go", "mod", "edit", "-module=user", "-require=zermelo@v0.0.0", "-replace=zermelo="+root)

			examples, _ := filepath.Glob(source.Path("*/example_test.go"))
			programs := goBlock.FindAllStringSubmatch(source.Read("docs/library.md"), -1)
			if len(examples) == 0 || len(programs) == 0 {
				t.Fatalf("found %d examples and %d programs", len(examples), len(programs))
			}
			for _, example := range examples {
				name := strings.TrimPrefix(example, source.Dir+string(os.PathSeparator))
				user.Write(name, source.Read(name))
			}
			run(t, user.Dir, "go", "test", "./...")
			for i, program := range programs {
				name := "program" + strconv.Itoa(i) + "/main.go"
				user.Write(name, program[1])
				run(t, user.Dir, "go", "run", name)
			}
		})
	}
}
