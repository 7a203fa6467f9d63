package config_test

import (
	"fmt"
	"log"
	"time"

	"zermelo/config"
)

func ExampleRun() {
	var run config.Run
	for _, option := range [][2]string{{"level", "FL340,FL380"}, {"mach", "0.82"}, {"depart", "+6h"}} {
		if err := run.Set(option[0], option[1]); err != nil {
			log.Fatal(err)
		}
	}
	if err := run.Check(config.AsFlags); err != nil {
		log.Fatal(err)
	}
	for _, s := range run.Choices(time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)) {
		fmt.Printf("%s is %.0f hPa, departing %s\n", s.Level.Name, s.HPa, s.Depart.Format("15:04"))
	}
	// Output:
	// FL340 is 250 hPa, departing 06:00
	// FL380 is 206 hPa, departing 06:00
}
