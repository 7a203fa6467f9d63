package field_test

import (
	"fmt"
	"log"
	"math"

	"zermelo/field"
	"zermelo/projection"
)

// A westerly jet of 60 m/s along 50°N, given every 2° over the North Atlantic.
func jet() *field.Wind {
	wind := new(field.Wind)
	for lon := -70.0; lon <= 0; lon += 2 {
		wind.Grid.X = append(wind.Grid.X, lon)
	}
	for lat := 30.0; lat <= 70; lat += 2 {
		wind.Grid.Y = append(wind.Grid.Y, lat)
		for range wind.Grid.X {
			wind.EastMs = append(wind.EastMs, float32(60*math.Exp(-(lat-50)*(lat-50)/25)))
			wind.NorthMs = append(wind.NorthMs, 5)
		}
	}
	return wind
}

func Example() {
	fitted, err := field.Fit(jet())
	if err != nil {
		log.Fatal(err)
	}
	east, north, _ := fitted.WindAt(projection.LatLon{LatDeg: 55, LonDeg: -31})
	fmt.Printf("%.1f m/s east, %.1f m/s north\n", east, north)

	_, _, cover := fitted.WindAt(projection.LatLon{LatDeg: 55, LonDeg: 10})
	fmt.Println("outside:", cover == field.Outside)
	// Output:
	// 22.1 m/s east, 5.0 m/s north
	// outside: true
}

func ExampleFrozen() {
	fitted, err := field.Fit(jet())
	if err != nil {
		log.Fatal(err)
	}
	place := projection.LatLon{LatDeg: 50, LonDeg: -30}.Frame()
	air, _ := field.Frozen(fitted, 240).At(place.Point, 0)
	fmt.Printf("eastbound at %.1f m/s\n", (air.Airspeed+air.Wind.Dot(place.East))/place.RadPerM)
	// Output: eastbound at 300.0 m/s
}
