// Package nearby finds, among many balls of like size, those that hold a point.
package nearby

import (
	"iter"
	"math"
	"math/bits"

	"github.com/golang/geo/r3"
)

// mostCubesAcross bounds the cubes that the largest ball meets, if it is far above the mean.
const mostCubesAcross = 3

// batchBalls have a bit each in a word.
const batchBalls = 64

// Ball is held in single precision, so its rim is good to a ten-millionth of its distance from zero.
type Ball struct {
	x, y, z, radius float32
	id              int32
}

// NewBall returns a ball that [Index.Holding] reports by its id.
func NewBall(centre r3.Vector, radius float64, id int32) Ball {
	return Ball{float32(centre.X), float32(centre.Y), float32(centre.Z), float32(radius), id}
}

// Index files each ball under every cube of a grid that it may meet, so a point looks in one cube.
type Index struct {
	balls        []Ball
	filed        []int32 // places in balls, by hash bucket
	starts       []int32 // of each bucket in filed
	cubesPerUnit float64
	shift        int
}

// New indexes the balls, and keeps the slice.
func New(balls []Ball) *Index {
	var largest, sum float64
	for _, b := range balls {
		largest, sum = max(largest, float64(b.radius)), sum+float64(b.radius)
	}
	if largest == 0 {
		return &Index{}
	}
	width := bits.Len(uint(len(balls))) + 1
	// A ball of the mean size meets two cubes in most directions.
	cube := max(2.5*sum/float64(len(balls)), 2*largest/mostCubesAcross)
	index := &Index{balls: balls, starts: make([]int32, 1<<width+2), cubesPerUnit: 1 / cube, shift: 64 - width}
	for _, b := range balls {
		for bucket := range index.buckets(b) {
			index.starts[bucket+2]++
		}
	}
	for i := 1; i < len(index.starts); i++ {
		index.starts[i] += index.starts[i-1]
	}
	index.filed = make([]int32, index.starts[len(index.starts)-1])
	for i, b := range balls {
		for bucket := range index.buckets(b) {
			next := &index.starts[bucket+1]
			index.filed[*next] = int32(i)
			*next++
		}
	}
	return index
}

func (index *Index) buckets(b Ball) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		i0, j0, k0 := index.cube(b.x-b.radius), index.cube(b.y-b.radius), index.cube(b.z-b.radius)
		i1, j1, k1 := index.cube(b.x+b.radius), index.cube(b.y+b.radius), index.cube(b.z+b.radius)
		for i := i0; i <= i1; i++ {
			for j := j0; j <= j1; j++ {
				for k := k0; k <= k1; k++ {
					if !yield(index.bucket(i, j, k)) {
						return
					}
				}
			}
		}
	}
}

// cube rounds, so that the plane z = 0 runs through the middle of one layer of cubes.
func (index *Index) cube(coordinate float32) int64 {
	return int64(math.RoundToEven(float64(coordinate) * index.cubesPerUnit))
}

func (index *Index) bucket(i, j, k int64) uint64 {
	return (uint64(i)*0x9e3779b97f4a7c15 + uint64(j)*0xc2b2ae3d27d4eb4f + uint64(k)*0x165667b19e3779f9) >> index.shift
}

// Holding appends to ids the balls that hold p, in the order in which they were given.
func (index *Index) Holding(p r3.Vector, ids []int32) []int32 {
	if len(index.balls) == 0 || math.IsNaN(p.X+p.Y+p.Z) {
		return ids
	}
	x, y, z := float32(p.X), float32(p.Y), float32(p.Z)
	bucket, previous := index.bucket(index.cube(x), index.cube(y), index.cube(z)), int32(-1)
	filed := index.filed[index.starts[bucket]:index.starts[bucket+1]]
	for first := 0; first < len(filed); first += batchBalls {
		batch := filed[first:min(len(filed), first+batchBalls)]
		for held := holders(index.balls, batch, x, y, z); held != 0; held &= held - 1 {
			// Two of a ball's cubes may share a bucket.
			if i := batch[bits.TrailingZeros64(held)]; i != previous {
				ids, previous = append(ids, index.balls[i].id), i
			}
		}
	}
	return ids
}

// holders has a bit set for each of a batch that holds a point. With no branch on a ball, all are fetched
// from memory at once. Inlined, its loop would run short of registers.
//
//go:noinline
func holders(balls []Ball, batch []int32, x, y, z float32) (held uint64) {
	for k := len(batch) - 1; k >= 0; k-- {
		b := &balls[batch[k]]
		dx, dy, dz := b.x-x, b.y-y, b.z-z
		held = held<<1 | uint64(^math.Float32bits(b.radius*b.radius-(dx*dx+dy*dy+dz*dz))>>31)
	}
	return held
}
