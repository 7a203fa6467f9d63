// Zermelo finds the fastest flight route through forecast wind, and says whether it is the only one.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"syscall"
)

// paceCollector lets the heap grow by about 64 MB between collections, whatever its size. It is large arrays without
// pointers, so collecting costs next to nothing, and Go's default would double a forecast's memory.
func paceCollector() {
	const growthBytes, leastPercent, firstBytes = 64 << 20, 3, 4 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(leastPercent, int(100*growthBytes/max(firstBytes, live[0].Value.Uint64()))))
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks the command to wind up; a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
