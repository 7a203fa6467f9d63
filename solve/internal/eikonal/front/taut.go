package front

// clipGrazes, in grazing distances, is the most by which the straight leg between two samples of a
// true route may clip closed air. In a jet's shear a leg bows by a tenth of that.
const clipGrazes = 2.5

// keepOut mends an arc, which may be some tens of metres inside closed air, so that the straight legs
// between its samples are not: a sample inside is dropped, and a corner that a leg would clip is added.
// That changes the time by far less than its tolerance. It returns nil if the arc cannot be mended so.
func (f *Front) keepOut(arc []Sample) []Sample {
	if f.posts == nil {
		return arc
	}
	route := append(make([]Sample, 0, len(arc)), arc[0])
	for i, to := range arc[1:] {
		if i+2 < len(arc) && f.posts.Meets(to.Point, f.scale.Graze) && f.posts.Holds(to.Point) {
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
