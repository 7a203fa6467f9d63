package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"zermelo/export/page"
	"zermelo/internal/table"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// isTerminal says whether a person is watching w.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// printPage writes to standard output.
func printPage(cmd *cobra.Command, p *page.Page) error {
	_, err := io.WriteString(cmd.OutOrStdout(), p.String())
	return err
}

// printNotes writes notes to standard error.
func printNotes(cmd *cobra.Command, notes ...string) {
	for _, note := range notes {
		printMessage(cmd.ErrOrStderr(), "note:", note)
	}
}

// printFailure writes why one of several flights failed to standard error.
func printFailure(cmd *cobra.Command, name, cause string) {
	printMessage(cmd.ErrOrStderr(), "failed:", table.OneLine(name+": "+cause))
}

// printMessage writes a label and a text. A terminal gets it broken between words, and a log as one line.
func printMessage(w io.Writer, label, text string) {
	if file, ok := w.(*os.File); ok && !strings.Contains(text, "\n") {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			var p page.Page
			p.Wrap(label+" ", text, " ", width)
			fmt.Fprint(w, p.String())
			return
		}
	}
	fmt.Fprintln(w, label, text)
}

// progress is a progress bar on standard error. Off a terminal it shows nothing.
type progress struct{ bar *progressbar.ProgressBar }

// startProgress shows a bar of total steps, or a spinner when total is -1. Call stop before
// printing anything else.
func startProgress(cmd *cobra.Command, label string, total int) progress {
	if total == 0 || !isTerminal(cmd.ErrOrStderr()) {
		return progress{}
	}
	options := []progressbar.Option{
		progressbar.OptionSetWriter(cmd.ErrOrStderr()),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(24),
		progressbar.OptionThrottle(80 * time.Millisecond),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionClearOnFinish(),
	}
	if total > 0 {
		options = append(options, progressbar.OptionShowCount(),
			// Origins differ too much in cost for the time left to be foretold.
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true))
	}
	return progress{progressbar.NewOptions(total, options...)}
}

// startSpinner shows that work of unknown length is going on.
func startSpinner(cmd *cobra.Command, label string) progress { return startProgress(cmd, label, -1) }

// advance adds finished steps. It is safe for concurrent use.
func (p progress) advance(steps int) {
	if p.bar != nil {
		_ = p.bar.Add(steps) // a bar that cannot be drawn is no reason to stop
	}
}

// stop erases the bar. It may be called more than once.
func (p progress) stop() {
	if p.bar != nil && !p.bar.IsFinished() {
		_ = p.bar.Finish()
	}
}

// stages shows one bar after another. It is safe for concurrent use.
type stages struct {
	cmd   *cobra.Command
	mutex sync.Mutex
	stage string
	bar   progress
}

func (s *stages) advance(stage string, more, total int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if stage != s.stage {
		s.bar.stop()
		if total == 1 {
			total = -1
		}
		s.stage, s.bar = stage, startProgress(s.cmd, stage, total)
	}
	s.bar.advance(more)
}

func (s *stages) stop() { s.bar.stop() }
