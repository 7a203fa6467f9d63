package main

import (
	"context"
	"errors"
	"io"
	"testing"

	"github.com/spf13/cobra"
)

func TestInterruptEndsTheWaitForATable(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var cmd cobra.Command
	cmd.SetIn(silent)
	cmd.SetContext(ctx)
	if _, err := readTable(&cmd, "-", false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
