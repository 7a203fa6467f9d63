package findings

// Bill is a trip's cost in money, by its parts. It is zero with no prices.
type Bill struct {
	Fuel, Time, CO2, Contrails, Charges, Own float64
	// Zones are the parts of the Charges, in the order in which they are entered.
	Zones []ZoneCharge
}

// ZoneCharge is what a route pays in one charging zone.
type ZoneCharge struct {
	Zone string
	// Km is the great circle from where the route enters to where it leaves, summed over each time that it does.
	Km, Charge float64
}

// Total returns the whole cost.
func (b Bill) Total() float64 { return b.Untolled() + b.Contrails + b.Charges + b.Own }

// Untolled returns the parts that go by fuel and time alone.
func (b Bill) Untolled() float64 { return b.Fuel + b.Time + b.CO2 }

const billParts = 6

func (b *Bill) parts() [billParts]*float64 {
	return [...]*float64{&b.Fuel, &b.Time, &b.CO2, &b.Contrails, &b.Charges, &b.Own}
}
