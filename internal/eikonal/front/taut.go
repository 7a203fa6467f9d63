package front

import "github.com/golang/geo/r3"

// clipGrazes, in grazing distances, is the most by which the straight leg between two samples of a
// true route may clip closed air. In a jet's shear a leg bows by a tenth of that.
const clipGrazes = 2.5

// Route is [Front.Path] to x, drawn so that the straight legs between its samples keep out of closed
// air: a sample inside is dropped, and a corner that a leg would clip is added. That changes the time
// by far less than its tolerance. The route is nil if it cannot be mended so, which is a fault of the front.
func (f *Front) Route(a Arrival, x r3.Vector) []Sample {
	path := f.Path(a, f.Land(a, x))
	if f.posts == nil {
		return path
	}
	route := append(make([]Sample, 0, len(path)), path[0])
	for i, to := range path[1:] {
		// A post has two samples, and is known to be outside.
		if i+2 < len(path) && to.Point != path[i].Point && to.Point != path[i+2].Point && f.posts.Meets(to.Point, f.scale.Graze) && f.posts.Holds(to.Point) {
			continue
		}
		from := route[len(route)-1]
		via, ok := f.posts.Skirt(from.Point, to.Point, clipGrazes*f.scale.Graze)
		if !ok {
			return nil
		}
		for _, corner := range via {
			done := corner.Distance(from.Point)
			done /= done + corner.Distance(to.Point)
			route = append(route, Sample{
				max(route[len(route)-1].Time, from.Time+done*(to.Time-from.Time)), corner,
				tangent(from.Heading.Mul(1-done).Add(to.Heading.Mul(done)), f.surface.Normal(corner)),
				from.Velocity.Mul(1 - done).Add(to.Velocity.Mul(done)),
			})
		}
		route = append(route, to)
	}
	return route
}
