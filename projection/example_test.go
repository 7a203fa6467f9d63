package projection_test

import (
	"fmt"
	"log"

	"zermelo/projection"
)

var (
	jfk = projection.LatLon{LatDeg: 40.6394, LonDeg: -73.7793}
	lhr = projection.LatLon{LatDeg: 51.4706, LonDeg: -0.4619}
)

func ExampleGeodesic() {
	path, err := projection.NewGeodesic(jfk, lhr)
	if err != nil {
		log.Fatal(err)
	}
	middle, azimuthDeg := path.At(path.LengthM / 2)
	fmt.Printf("%.1f km, halfway at %.2f, %.2f on a track of %.0f°\n", path.LengthM/1000, middle.LatDeg, middle.LonDeg, azimuthDeg)
	// Output: 5554.6 km, halfway at 52.24, -41.30 on a track of 75°
}

func ExampleChart() {
	chart := projection.NewChart(jfk)
	at := chart.Forward(lhr)
	fmt.Printf("%.0f km east and %.0f km north, where the chart is enlarged %.2f times\n", at.X/1000, at.Y/1000, chart.Scale(lhr))
	fmt.Printf("%.4f\n", chart.Inverse(at))
	// Output:
	// 4646 km east and 3701 km north, where the chart is enlarged 1.22 times
	// {51.4706 -0.4619}
}
