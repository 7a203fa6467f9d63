package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"zermelo/export/page"
	"zermelo/internal/parallel"
	"zermelo/internal/version"
)

const (
	exitDone    = 0
	exitFailed  = 1
	exitUsage   = 2
	exitPartial = 3
)

// traceVariable names the environment variable that adds a stack trace to an internal error.
const traceVariable = "ZERMELO_TRACE"

// exitError is an error with an exit code other than exitFailed.
type exitError struct {
	error
	code int
}

func (e exitError) Unwrap() error { return e.error }

// usageError marks err as a mistake on the command line.
func usageError(err error) error { return exitError{err, exitUsage} }

// partialError marks err as a failure of some of the work, with the rest written.
func partialError(err error) error { return exitError{err, exitPartial} }

// errReported stands for an error that the command has already told the user of.
var errReported = errors.New("reported already")

// silentExit ends the program with a code and no further message.
func silentExit(code int) error { return exitError{errReported, code} }

var commands []func() *cobra.Command

// register adds a command to the program. Each command's file calls it from init.
func register(newCommand func() *cobra.Command) { commands = append(commands, newCommand) }

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "zermelo",
		Long: `Zermelo finds the fastest flight route through forecast wind, and says whether
it is the only one.

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 some pairs or forecasts failed
and the rest are written.`,
		Example: `  zermelo demo
  zermelo inspect gfs.grib2
  zermelo route JFK LHR --wind gfs.grib2 --level FL340 --mach 0.82
  zermelo compare pairs.csv --wind gfs.grib2 --level FL340 --tas 466kt --out results`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", fmt.Sprintf(".FlagUsagesWrapped %d ", page.Width)))
	root.SetFlagErrorFunc(explainFlagError)
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

// execute runs one command line and returns its exit code.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) (code int) {
	defer func() {
		if cause := recover(); cause != nil {
			code = reportFault(stderr, &parallel.PanicError{Cause: fmt.Sprint(cause), Stack: debug.Stack()})
		}
	}()

	root := newRootCommand()
	root.SetOut(stdout)
	root.SetErr(stderr)
	// Cobra's own complaints, which are all about usage, come before a command's RunE starts.
	started := false
	for _, cmd := range root.Commands() {
		if run := cmd.RunE; run != nil {
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				started = true
				return run(cmd, args)
			}
		}
	}

	cmd, args, err := prepareArguments(root, args)
	if err == nil {
		root.SetArgs(args)
		cmd, err = root.ExecuteContextC(ctx)
	}
	if err == nil {
		return exitDone
	}
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "zermelo: interrupted")
		return exitFailed
	}
	if fault, ok := errors.AsType[*parallel.PanicError](err); ok {
		return reportFault(stderr, fault)
	}
	code = exitFailed
	if coded, ok := errors.AsType[exitError](err); ok {
		code = coded.code
	} else if !started {
		code = exitUsage
	}
	if errors.Is(err, errReported) {
		return code
	}
	printMessage(stderr, "zermelo:", strings.TrimSpace(err.Error()))
	if code == exitUsage {
		fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
	}
	return code
}

func reportFault(stderr io.Writer, fault *parallel.PanicError) (code int) {
	fmt.Fprintf(stderr, "zermelo: %v. This is a fault in Zermelo; %s=1 shows where.\n", fault, traceVariable)
	if os.Getenv(traceVariable) != "" {
		stderr.Write(fault.Stack)
	}
	return exitFailed
}
