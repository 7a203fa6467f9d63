// Package nearby finds, among many balls of like size, those that hold a point.
package nearby

import (
	"math"
	"math/bits"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/bulk"
)

// Ball is held in single precision, so its rim is good to a ten-millionth of its distance from zero.
type Ball struct {
	x, y, z, radius float32
	id              int32
}

// NewBall returns a ball that [Index.Holding] reports by its id.
func NewBall(centre r3.Vector, radius float64, id int32) Ball {
	return Ball{float32(centre.X), float32(centre.Y), float32(centre.Z), float32(radius), id}
}

// Index files balls by the cube that holds their centre. A cube is as wide as the largest ball.
type Index struct {
	balls        []Ball
	starts       []int32 // of each hash bucket in balls
	cubesPerUnit float64
	shift        int
}

// New indexes the balls.
func New(balls []Ball) *Index {
	var largest float32
	for _, b := range balls {
		largest = max(largest, b.radius)
	}
	if largest == 0 {
		return &Index{}
	}
	width := bits.Len(uint(len(balls)/8)) + 1
	index := &Index{
		balls: bulk.Make[Ball](len(balls)), starts: make([]int32, 1<<width+2),
		cubesPerUnit: 0.5 / float64(largest), shift: 64 - width,
	}
	bucketOf := func(b Ball) uint64 {
		return index.bucket(index.cube(float64(b.x), 0), index.cube(float64(b.y), 0), index.cube(float64(b.z), 0))
	}
	for _, b := range balls {
		index.starts[bucketOf(b)+2]++
	}
	for i := 1; i < len(index.starts); i++ {
		index.starts[i] += index.starts[i-1]
	}
	for _, b := range balls {
		next := &index.starts[bucketOf(b)+1]
		index.balls[*next] = b
		*next++
	}
	return index
}

func (index *Index) cube(coordinate, back float64) int64 {
	return int64(math.Floor(coordinate*index.cubesPerUnit - back))
}

func (index *Index) bucket(i, j, k int64) uint64 {
	return (uint64(i)*0x9e3779b97f4a7c15 + uint64(j)*0xc2b2ae3d27d4eb4f + uint64(k)*0x165667b19e3779f9) >> index.shift
}

// Holding appends to ids the balls that hold p, in no set order.
func (index *Index) Holding(p r3.Vector, ids []int32) []int32 {
	if len(index.balls) == 0 {
		return ids
	}
	i, j, k := index.cube(p.X, 0.5), index.cube(p.Y, 0.5), index.cube(p.Z, 0.5)
	x, y, z := float32(p.X), float32(p.Y), float32(p.Z)
	var buckets [8]uint64
	for n := range int64(8) {
		bucket := index.bucket(i+n&1, j+n>>1&1, k+n>>2)
		if buckets[n] = bucket; slices.Contains(buckets[:n], bucket) {
			continue
		}
		for _, b := range index.balls[index.starts[bucket]:index.starts[bucket+1]] {
			if dx, dy, dz := b.x-x, b.y-y, b.z-z; dx*dx+dy*dy+dz*dz <= b.radius*b.radius {
				ids = append(ids, b.id)
			}
		}
	}
	return ids
}
