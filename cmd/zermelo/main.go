// Zermelo finds the fastest flight route through forecast wind, and says whether it is the only one.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
)

// heapGrowthPercent is half Go's default. The heap is large arrays without pointers, so collecting costs next to nothing.
const heapGrowthPercent = 50

// firstGrowthPercent puts off the first collection until the heap has 64 MB. Before that a small job would make fifteen.
const firstGrowthPercent = 1600

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(firstGrowthPercent)
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, heapGrowthPercent)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks the command to wind up; a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
