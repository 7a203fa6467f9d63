package layers

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/projection"
	"zermelo/solve/internal/nearby"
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
	isLoose     bool    // the drawing may end here
	wider       float64 // how far from it the true temporal band may reach, or zero if not beyond this one
}

func (s *drawing) newBand(loci []locus) *band {
	cell := s.cellKm / projection.KmPerRad
	b := &band{halfWidth: thinnestBandCells * cell}
	var balls []nearby.Ball
	add := func(p piece) {
		reach := max(b.halfWidth+marginCells*cell, p.wider)
		balls = append(balls, nearby.NewBall(p.from.Add(p.along.Mul(0.5)), p.along.Norm()/2+reach, int32(len(b.pieces))))
		b.pieces = append(b.pieces, p)
	}
	for _, l := range loci {
		for i := 1; i < len(l); i++ {
			p := piece{from: l[i-1].x, along: l[i].x.Sub(l[i-1].x), isLocus: true, isLoose: l[i-1].isLoose || l[i].isLoose}
			if wide := max(s.halfBand(l[i-1]), s.halfBand(l[i])); wide > wideShare*b.halfWidth {
				p.wider = max(b.halfWidth, bandDoubt*wide) + marginCells*cell
			}
			add(p)
			b.epsilonS = max(b.epsilonS, l[i].epsilonS)
		}
	}
	var uncontested []r3.Vector
	for _, place := range s.Destinations {
		if p, ok := s.probe(place.Point()); ok && p.Temporal <= 0 {
			add(piece{from: place.Point(), wider: b.halfWidth + marginCells*cell})
		} else if !p.Contested() {
			uncontested = append(uncontested, place.Point())
		}
	}
	b.index = nearby.New(balls)
	for _, x := range uncontested {
		if b.at(x).marginKm <= notchRad*projection.KmPerRad {
			b.notches = append(b.notches, x)
		}
	}
	return b
}

// halfBand returns how far the temporal band reaches from a tie. It is the gap at the band's edge over
// |∇u₁ − ∇u₂|, at which the gap grows across the locus.
func (s *drawing) halfBand(at tie) float64 {
	slope := at.left.Gradient.Distance(at.right.Gradient)
	if slope == 0 {
		return 0
	}
	at.right.Time = at.left.Time
	return -min(s.survey.Temporal(&at.left, &at.right, at.epsilonS), s.survey.Temporal(&at.right, &at.left, at.epsilonS)) / slope
}

// beside is where a place lies from the band.
type beside struct {
	// marginKm is at most zero inside, and +Inf far off. A kilometre is about a second of the true margins.
	marginKm float64
	away     r3.Vector // from the nearest locus, or zero in a notch
	// mayBeWider says that the true temporal band may reach here, and mayEnd that the drawing may not.
	mayBeWider, mayEnd bool
}

// cellsToEdge returns how many times outward the band's edge lies ahead: −Inf far off, and NaN if that way is not out.
func (b *beside) cellsToEdge(outward r3.Vector) float64 {
	if math.IsInf(b.marginKm, 1) {
		return math.Inf(-1)
	}
	if rise := b.away.Normalize().Dot(outward); rise > 0 {
		return -b.marginKm / projection.KmPerRad / rise
	}
	return math.NaN()
}

func (b *band) at(x r3.Vector) (found beside) {
	least2 := math.Inf(1)
	var ids [128]int32
	for _, id := range b.index.Holding(x, ids[:0]) {
		p := &b.pieces[id]
		offset := x.Sub(p.from)
		if p.isLocus {
			offset = offset.Sub(p.along.Mul(max(0, min(1, offset.Dot(p.along)/p.along.Norm2()))))
			if offset.Norm2() < least2 {
				least2, found.away = offset.Norm2(), offset
			}
		}
		found.mayBeWider, found.mayEnd = found.mayBeWider || offset.Norm2() < p.wider*p.wider, found.mayEnd || p.isLoose
	}
	found.marginKm = (math.Sqrt(least2) - b.halfWidth) * projection.KmPerRad
	for _, notch := range b.notches {
		if depth := notchRad - x.Distance(notch); depth > 0 {
			found.marginKm, found.away = max(found.marginKm, depth*projection.KmPerRad), r3.Vector{}
		}
	}
	return found
}
