package paper

import (
	"context"
	"fmt"
	"image"
	"slices"

	"golang.org/x/sync/errgroup"
)

// The paper's first figure shows vortexCase, and its third trustCase.
const vortexCase, trustCase = "b", "c"

// Plan says what a study solves. The nodes of each grid must be among the reference's.
type Plan struct {
	Cases         []*Case
	Sides         []int // of the grids whose errors are measured, coarsest first
	TrustSide     int   // of the grid that gets a trust region, and on which the solvers are compared
	ReferenceSide int
	Forecast      Forecast
}

// WholePaper plans the paper's study, and a trial of its trust region on a forecast.
func WholePaper(forecast Forecast) Plan {
	// A grid nearer to the reference would share much of its error, and so seem better than it is.
	return Plan{Cases: Cases(), Sides: []int{26, 41, 51, 101, 126, 201}, TrustSide: 201, ReferenceSide: 1001, Forecast: forecast}
}

// Steps returns how often [Plan.Run] reports progress.
func (p Plan) Steps() int { return len(p.Cases)*(examineSteps+measureSteps+1) + forecastSteps }

// Study holds the results.
type Study struct {
	ReferenceSide int       `json:"reference_n"`
	TrustSide     int       `json:"trust_n"`
	Cases         []Finding `json:"cases"`
	TrustOnCase   Trial     `json:"trust_region_case_c"`
	TrustOnWind   Trial     `json:"trust_region_forecast"`

	vortexFigure, errorFigure, trustFigure image.Image
}

// Run does the study. It calls step, from any goroutine, after each piece of work.
func (p Plan) Run(ctx context.Context, workers int, step func()) (*Study, error) {
	s := &Study{ReferenceSide: p.ReferenceSide, TrustSide: p.TrustSide, Cases: make([]Finding, len(p.Cases))}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for i, c := range slices.Backward(p.Cases) { // the longest first
		group.Go(func() (err error) {
			if s.Cases[i], err = p.runCase(ctx, c, s, step); err != nil {
				return fmt.Errorf("case %s: %w", c.Name, err)
			}
			return nil
		})
	}
	group.Go(func() (err error) {
		if s.TrustOnWind, err = p.Forecast.try(ctx, step); err != nil {
			return fmt.Errorf("%s: %w", p.Forecast.Title, err)
		}
		return nil
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	s.errorFigure = drawErrors(s)
	return s, nil
}

func (p Plan) runCase(ctx context.Context, c *Case, s *Study, step func()) (Finding, error) {
	slack := 0.0
	switch c.Name {
	case vortexCase:
		slack = slowerRouteSlack
	case trustCase:
		slack = 2 * slackSpacings / float64(p.TrustSide-1) / airspeed
	}
	e, err := examine(ctx, c, p.ReferenceSide, slack, step)
	if err != nil {
		return Finding{}, err
	}
	finding, solved, err := e.measure(ctx, p, step)
	if err != nil {
		return finding, err
	}
	defer step()
	epsilon, _ := e.errors(solved)
	b := band{e.predecessors(solved.elements), epsilon}
	switch c.Name {
	case vortexCase:
		s.vortexFigure, err = drawVortex(e, b)
	case trustCase:
		reference := e.predecessors(e.reference.elements).singularTriangles()
		s.TrustOnCase = b.try(fmt.Sprintf("case %s at %d²", c.Name, p.TrustSide), e.extremals, e.cutLocus, centres(reference))
		s.trustFigure = drawTrust(e, b, reference)
	}
	return finding, err
}
