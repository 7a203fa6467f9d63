package spline

// recurrence makes a value own·value + near·(the value before) + far·(the one before that). Solving
// for the spline and smoothing a row are both made of these.
type recurrence struct{ own, near, far float32 }

// recur applies weights[i] to values[i] and others[i] in a direction, 1 or −1, from the third value that way. Each step
// waits for the last, so two rows take no longer than one. The others may be nil.
func recur(values, others []coefficient, weights []recurrence, direction int) {
	switch {
	case !hasAVX2 || len(values) <= 2:
		recurGo(values, weights, direction)
		if others != nil {
			recurGo(others, weights, direction)
		}
	case others == nil:
		recurAVX2(values, weights[:len(values)], direction, values)
	default:
		recurAVX2(values, weights[:len(values)], direction, others[:len(values)])
	}
}

// recurGo is the portable twin of the vector code, for one row.
func recurGo(values []coefficient, weights []recurrence, direction int) {
	i := 2
	if direction < 0 {
		i = len(values) - 3
	}
	for near, far := values[i-direction], values[i-2*direction]; uint(i) < uint(len(values)); i += direction {
		w := weights[i]
		near, far = values[i].times(w.own).plus(far, w.far).plus(near, w.near), near
		values[i] = near
	}
}

// recurRowsGo takes one step of a recurrence in each column of three rows. It is the portable twin of the vector code.
func recurRowsGo(own, near, far []coefficient, w recurrence) {
	for i := range own {
		own[i] = own[i].times(w.own).plus(far[i], w.far).plus(near[i], w.near)
	}
}
