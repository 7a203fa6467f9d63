package findings

// Verdict says whether the fastest route is the only one.
type Verdict string

// The verdicts.
const (
	Unique     Verdict = "unique"     // no rival is within the tie window
	Contested  Verdict = "contested"  // one is, or routes focus near the destination
	Unverified Verdict = "unverified" // neither can be shown
)

// Reason says why a verdict is not [Unique].
type Reason string

// The reasons.
const (
	Fork     Reason = "fork"     // a rival in the tie window strays over ForkKm from the best route
	Variant  Reason = "variant"  // only nearer rivals tie
	Focus    Reason = "focus"    // routes focus near the destination
	Edge     Reason = "edge"     // the data's edge or a gap could hide a better route
	Disagree Reason = "disagree" // two methods disagree
)

// ForkKm is how far a rival must stray to be a different way, between which a planner would choose.
const ForkKm = 300

// TieFloorS is the narrowest tie window.
const TieFloorS = 60

// Doubt withdraws a flight's verdict, unless it has been.
func (f *Flight) Doubt(reason Reason, why string) {
	if f.Verdict != Unverified {
		f.Verdict, f.Reason, f.Error = Unverified, reason, why
	}
}

// Judge gives a flight that is not in doubt its verdict, by its rivals' gaps and separations and its tie window.
func (f *Flight) Judge() {
	if f.Verdict == Unverified {
		return
	}
	f.Verdict, f.Reason = Unique, ""
	if f.NearlyConjugate {
		f.Verdict, f.Reason = Contested, Focus
	}
	for _, rival := range f.Alternatives {
		switch {
		case rival.GapS > f.TieWindowS:
		case rival.IsFork():
			f.Verdict, f.Reason = Contested, Fork
			return
		default:
			f.Verdict, f.Reason = Contested, Variant
		}
	}
}
