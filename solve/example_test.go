package solve_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/golang/geo/r2"

	"zermelo/solve"
)

// A patch of headwind lies on the way. Behind it, the ways round its two sides tie.
func ExampleFastest() {
	problem := solve.Problem{
		Wind: func(at r2.Point, _ float64) r2.Point {
			return r2.Point{X: -0.5 * math.Exp(-at.Dot(at))}
		},
		Strongest: 0.5, Detail: 0.5, Airspeed: 1,
		From:   r2.Point{X: -4},
		Bounds: r2.RectFromCenterSize(r2.Point{}, r2.Point{X: 12, Y: 12}),
	}
	answers, err := solve.Fastest(context.Background(), problem, r2.Point{X: 4}, r2.Point{X: 2, Y: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range answers {
		fmt.Printf("%.3f, %s, %d found\n", a.Routes[0].Time, a.Verdict, len(a.Routes))
	}
	// Output:
	// 8.662, contested, 2 found
	// 6.735, unique, 1 found
}
