package hopflax

import (
	"context"
	"math"
)

// Jacobi finds the fixed point by the paper's iteration: each sweep updates every node from the
// times of the sweep before, until no time changes by more than the relative tolerance. A node
// whose neighbours all kept their times would keep its own, so a sweep skips it.
func Jacobi(ctx context.Context, p Problem, tolerance float64) (*Solution, error) {
	s, changed, err := start(p, nil)
	if err != nil {
		return nil, err
	}
	points := p.Mesh.Points
	var due []int32
	isDue := make([]bool, len(points))
	for moving := true; moving; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.Passes += float64(len(changed)) / float64(len(points))
		due = due[:0]
		for _, c := range changed {
			for _, i := range p.Mesh.Fan(c.Node) {
				if !s.touched[i] {
					s.touch(&p, i, c.Time+s.nodes[c.Node].flight(points[i].Sub(points[c.Node])))
				}
				if s.nodes[i].state == free && !isDue[i] {
					isDue[i], due = true, append(due, i)
				}
			}
		}
		changed, moving = changed[:0], false
		for _, i := range due {
			isDue[i] = false
			if time, _, _ := s.update(i, points[i]); time < s.times[i] {
				changed = append(changed, Seed{i, time})
				moving = moving || s.times[i]-time > tolerance*math.Abs(time)
			}
		}
		for _, c := range changed {
			s.times[c.Node] = c.Time
		}
	}
	return s, nil
}
