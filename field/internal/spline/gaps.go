package spline

// bridgeGaps closes to flight every cell whose spline touches a missing node. The fit needs a
// value at each node, so the missing ones take the mean of their neighbours, from the rim inwards.
func (f *Field) bridgeGaps(missing []int) {
	columns, rows := len(f.grid.X), len(f.grid.Y)
	value := func(node int) *coefficient { return &f.row(ghosts + node/columns)[ghosts+node%columns] }
	neighbours := func(node int, visit func(int)) {
		i, j := node%columns, node/columns
		if i > 0 || f.grid.Wraps {
			visit(j*columns + (i+columns-1)%columns)
		}
		if i < columns-1 || f.grid.Wraps {
			visit(j*columns + (i+1)%columns)
		}
		if j > 0 {
			visit(node - columns)
		}
		if j < rows-1 {
			visit(node + columns)
		}
	}

	empty, queued := make([]bool, columns*rows), make([]bool, columns*rows)
	f.gapCells = make([]bool, len(f.coefficients))
	for _, node := range missing {
		empty[node] = true
		f.closeCellsAround(node%columns, node/columns)
	}
	var queue []int
	enqueue := func(node int) {
		if empty[node] && !queued[node] {
			queued[node] = true
			queue = append(queue, node)
		}
	}
	for _, node := range missing {
		neighbours(node, func(other int) {
			if !empty[other] {
				enqueue(node)
			}
		})
	}
	for next := 0; next < len(queue); next++ {
		var sum coefficient
		count := float32(0)
		neighbours(queue[next], func(other int) {
			if !empty[other] {
				sum, count = sum.plus(*value(other), 1), count+1
			}
			enqueue(other)
		})
		*value(queue[next]), empty[queue[next]] = sum.times(1/count), false
	}
}

// closeCellsAround marks the 6×6 cells that use node (i, j).
func (f *Field) closeCellsAround(i, j int) {
	width := len(f.x.nodes)
	shifts := []int{0}
	if f.grid.Wraps {
		shifts = []int{-len(f.grid.X), 0, len(f.grid.X)}
	}
	for row := ghosts + j - 3; row <= ghosts+j+2; row++ {
		for _, shift := range shifts {
			for column := max(0, ghosts+i+shift-3); column <= min(width-1, ghosts+i+shift+2); column++ {
				f.gapCells[row*width+column] = true
			}
		}
		// A cell at a pole leans on every meridian.
		if f.grid.Wraps && !f.gapCells[row*width] && (f.y.nodes[row] <= -poleDeg || f.y.nodes[row+1] >= poleDeg) {
			for column := range width {
				f.gapCells[row*width+column] = true
			}
		}
	}
}
