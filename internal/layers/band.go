package layers

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/nearby"
	"zermelo/projection"
)

const (
	// thinnestBandCells is the half-width at which a band holds an unbroken chain of nodes.
	thinnestBandCells = 0.75
	// wideShare of that half-width, by the estimate at a tie, is where the true band may show.
	wideShare = 0.8
	// bandDoubt is how many times wider than that estimate the true band may be between two ties.
	bandDoubt = 2
	// marginCells beyond the band, its margin is still finite. That takes in every node beside its edge.
	marginCells = 1.5
	// notchRad is cut out of the widened band about a destination that is not contested.
	notchRad = 0.3 / projection.KmPerRad
)

// band is the least that is drawn about the cut loci. Where routes meet at a shallow angle the temporal
// band is thinner than a cell, and near a conjugate point so are the near ties; they would break into beads.
type band struct {
	halfWidth float64 // in radians
	pieces    []piece
	index     *nearby.Index
	notches   []r3.Vector
	epsilonS  float64 // the largest on the loci
}

// piece is a step of a cut locus, or a contested destination.
type piece struct {
	from, along r3.Vector
	isLocus     bool
	needsLook   bool
}

func (s *sheet) newBand(loci []locus) *band {
	cell := s.cellKm / projection.KmPerRad
	b := &band{halfWidth: thinnestBandCells * cell}
	var balls []nearby.Ball
	add := func(p piece, reach float64) {
		balls = append(balls, nearby.NewBall(p.from.Add(p.along.Mul(0.5)), p.along.Norm()/2+reach+marginCells*cell, int32(len(b.pieces))))
		b.pieces = append(b.pieces, p)
	}
	for _, l := range loci {
		for i := 1; i < len(l); i++ {
			wide := max(l[i-1].bandRad, l[i].bandRad)
			needsLook := wide > wideShare*b.halfWidth || l[i-1].isLoose || l[i].isLoose
			add(piece{l[i-1].x, l[i].x.Sub(l[i-1].x), true, needsLook}, max(b.halfWidth, bandDoubt*wide))
			b.epsilonS = max(b.epsilonS, l[i].epsilonS)
		}
	}
	var uncontested []r3.Vector
	for _, place := range s.Destinations {
		if p, ok := s.probe(place.Point()); ok && p.Temporal <= 0 {
			add(piece{from: place.Point(), needsLook: true}, b.halfWidth)
		} else if !p.Contested() {
			uncontested = append(uncontested, place.Point())
		}
	}
	b.index = nearby.New(balls)
	for _, x := range uncontested {
		if distance, _ := b.nearest(x); distance <= b.halfWidth+notchRad {
			b.notches = append(b.notches, x)
		}
	}
	return b
}

// nearest returns the distance to the cut loci, or +Inf if they are far.
func (b *band) nearest(x r3.Vector) (distance float64, needsLook bool) {
	distance2 := math.Inf(1)
	var ids [128]int32
	for _, id := range b.index.Holding(x, ids[:0]) {
		p := &b.pieces[id]
		if needsLook = needsLook || p.needsLook; p.isLocus {
			offset := x.Sub(p.from)
			distance2 = min(distance2, offset.Sub(p.along.Mul(max(0, min(1, offset.Dot(p.along)/p.along.Norm2())))).Norm2())
		}
	}
	return math.Sqrt(distance2), needsLook
}

// margin is at most zero within the least width, and counts a kilometre as a second, about as the
// true margins do. needsLook says that the temporal band may be wider here, or the data may end.
func (b *band) margin(x r3.Vector) (margin float64, needsLook bool) {
	distance, needsLook := b.nearest(x)
	margin = (distance - b.halfWidth) * projection.KmPerRad
	for _, notch := range b.notches {
		if depth := notchRad - x.Distance(notch); depth > 0 {
			margin = max(margin, depth*projection.KmPerRad)
		}
	}
	return margin, needsLook
}
