package main

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"zermelo/internal/nightly/jobtest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"zermelo": main}) }

// TestScripts runs the program as a user would. $TESTDATA is the folder of small wind files.
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "near": near, "solidwind": solidWind, "memberwind": memberWind},
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", testdata)
			env.Setenv("EXAMPLES", filepath.Join(testdata, "../examples"))
			return nil
		},
	})
}

// exits is the script command "exits CODE PROGRAM ARGS...".
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	err, code := ts.Exec(args[1], args[2:]...), 0
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// near is the script command "near NAME VALUE TOLERANCE", about a number of the JSON object just printed.
func near(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: near NAME VALUE TOLERANCE")
	}
	var object map[string]json.RawMessage
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &object))
	number := func(text string) float64 {
		value, err := strconv.ParseFloat(text, 64)
		ts.Check(err)
		return value
	}
	if got := number(string(object[args[0]])); !(math.Abs(got-number(args[1])) <= number(args[2])) {
		ts.Fatalf("%s is %v, want %s ± %s", args[0], got, args[1], args[2])
	}
}

// solidWind is the script command "solidwind FILE HOURS SPEED". It writes a step of the run of
// 2025-03-01 00Z whose wind turns with the Earth, at SPEED m/s on the equator.
func solidWind(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: solidwind FILE HOURS SPEED")
	}
	hours, hoursErr := strconv.Atoi(args[1])
	speedMs, speedErr := strconv.ParseFloat(args[2], 64)
	ts.Check(errors.Join(hoursErr, speedErr))
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), jobtest.Step{Day: 1, Hours: hours, EquatorMs: speedMs}.GRIB(), 0o644))
}
