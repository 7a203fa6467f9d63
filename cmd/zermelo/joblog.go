package main

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"
)

const (
	textLog = "text"
	jsonLog = "json"
)

// addLogFormatFlag adds --log-format. The format stays empty when the flag is not given.
func addLogFormatFlag(cmd *cobra.Command, into *string) {
	usage := "text or json, one line an event (default: text, or plain words and a progress bar on a terminal)"
	store := func(text string) error {
		if *into = strings.ToLower(text); *into != textLog && *into != jsonLog {
			return fmt.Errorf("%q is neither text nor json", text)
		}
		return nil
	}
	cmd.Flags().Var(&parsedValue{kind: "FORMAT", store: store}, "log-format", usage)
	completeWith(cmd, "log-format", textLog, jsonLog)
}

// jobLog is a job's log on standard error. On a terminal it shares that with a progress bar.
type jobLog struct {
	*slog.Logger
	cmd     *cobra.Command
	watched bool

	mutex sync.Mutex
	bar   progress
}

func newJobLog(cmd *cobra.Command, format string) *jobLog {
	log := &jobLog{cmd: cmd, watched: format == "" && isTerminal(cmd.ErrOrStderr())}
	switch {
	case log.watched:
		log.Logger = slog.New(plainHandler{log: log})
	case format == jsonLog:
		log.Logger = slog.New(slog.NewJSONHandler(cmd.ErrOrStderr(), nil))
	default:
		log.Logger = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
	}
	return log
}

func (l *jobLog) advance(pairs, total int) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.watched && l.bar.bar == nil {
		l.bar = startProgress(l.cmd, "Solving", total)
	}
	l.bar.advance(pairs)
}

func (l *jobLog) stop() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.bar.stop()
}

func (l *jobLog) printAboveBar(line string) error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if bar := l.bar.bar; bar != nil && !bar.IsFinished() {
		_ = bar.Clear() // a bar that cannot be drawn is no reason to stop
		defer func() { _ = bar.RenderBlank() }()
	}
	_, err := fmt.Fprintln(l.cmd.ErrOrStderr(), line)
	return err
}

// plainHandler words events for a person: "done 20250301T0000Z/FL340: new, pairs 12, contested 1".
type plainHandler struct {
	log   *jobLog
	attrs []slog.Attr
}

func (h plainHandler) Enabled(context.Context, slog.Level) bool { return true }
func (h plainHandler) WithGroup(string) slog.Handler            { return h }

func (h plainHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return plainHandler{h.log, slices.Concat(h.attrs, attrs)}
}

func (h plainHandler) Handle(_ context.Context, record slog.Record) error {
	line, details := record.Message, []string{}
	for _, attr := range slices.AppendSeq(slices.Clone(h.attrs), record.Attrs) {
		switch attr.Key {
		case "result", "file":
			line += " " + attr.Value.String()
		case "why", "error", "text", "mend":
			details = append(details, attr.Value.String())
		default:
			details = append(details, strings.ReplaceAll(attr.Key, "_", " ")+" "+attr.Value.String())
		}
	}
	if len(details) > 0 {
		line += ": " + strings.Join(details, ", ")
	}
	return h.log.printAboveBar(line)
}
