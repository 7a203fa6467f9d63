package costs

import (
	"cmp"
	"context"

	"zermelo/config"
	"zermelo/field"
	"zermelo/solve/findings"
)

// Surroundings returns the contrails and the zones that the settings' flights meet, for pictures.
func (b *Book) Surroundings(ctx context.Context, forecast *field.Forecast, s config.Settings) (around findings.Surroundings) {
	switch {
	case s.Contrails.Humidity:
		around.Contrails = func() (*field.Contrails, error) { return forecast.Contrails(ctx) }
	case b.contrails != nil:
		around.Contrails = func() (*field.Contrails, error) { return b.contrails, nil }
	}
	if b.zones != nil {
		around.Zones = func() (zones []findings.ChargingZone) {
			for _, z := range b.zones.On(cmp.Or(s.Depart, s.Time)).Zones() {
				zones = append(zones, findings.ChargingZone(z))
			}
			return zones
		}
	}
	return around
}
