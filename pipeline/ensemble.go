package pipeline

import (
	"context"
	"math"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/ensemble"
	"zermelo/internal/findings"
	"zermelo/internal/planner"
	"zermelo/internal/trip"
)

// findMembers lists the ensemble, if all its members are asked for.
func (p *Planner) findMembers() (err error) {
	if p.run.AllMembers {
		p.members, err = ensemble.NewMembers(p.source.Members(), func(ctx context.Context, number int) (planner.Source, error) {
			return p.source.Member(ctx, number)
		})
	}
	return err
}

// memberStack flies an ensemble's members round the airspace that is closed to the control.
type memberStack struct {
	source *ingest.Source
	closed *airspace.Closed
}

func (s memberStack) Cruise(ctx context.Context, winds *planner.Winds, settings config.Settings) (planner.Flyer, error) {
	cruise, err := winds.Planner(ctx, settings)
	if err != nil {
		return nil, err
	}
	return cruise.Avoiding(s.closed), nil
}

func (s memberStack) TripFuelKg(ctx context.Context, number int, settings config.Settings, trips []*findings.Flight) ([]float64, error) {
	source, err := s.source.Member(ctx, number)
	if err != nil {
		return nil, err
	}
	member, err := trip.New(ctx, planner.NewWinds(source), source, settings)
	if err != nil {
		return nil, err
	}
	fuelKg := make([]float64, len(trips))
	for i, flight := range trips {
		if _, fuelKg[i], err = member.Refly(ctx, *flight); err != nil {
			fuelKg[i] = math.NaN()
		}
	}
	return fuelKg, nil
}
