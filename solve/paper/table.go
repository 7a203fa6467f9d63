package paper

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Table returns the study's results for reading.
func (s *Study) Table() string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	row := func(format string, cells ...any) { fmt.Fprintf(w, format+"\n", cells...) }

	row("The greatest error at any node, and the discretisation theorem's bound")
	row("  case\tgrid\th\tθ\tagainst %d²\tagainst extremals\tbound\tbound/error", s.ReferenceSide)
	for _, f := range s.Cases {
		for _, l := range f.Grids {
			row("  %s\t%d²\t%.4f\t%.2f\t%.2e\t%.2e\t%.2f\t%.0f",
				f.Case, l.Side, l.Diameter, l.Theta, l.Error, l.ErrorExact, l.Bound, l.Bound/l.ErrorExact)
		}
		row("  %s\t%d²\t\t\t\t%.2e\t\t", f.Case, s.ReferenceSide, f.ReferenceError)
		row("  %s\torder\t\t\t%.2f\t%.2f\t\t", f.Case, f.Order, f.OrderExact)
	}

	row("\nThe bound's constants, with τ = %g", Tau)
	row("  case\tc0\tc1\tL\tsup |∇(1/f)|\tH*\tconjugate points")
	for _, f := range s.Cases {
		remark := ""
		if f.CutInBall {
			remark = " (a cut locus begins inside K)"
		}
		row("  %s, %s\t%.3f\t%.2f\t%.1f\t%.1f\t%.1f\t%d%s",
			f.Case, f.Title, f.Wind, f.WindGradient, f.Lipschitz, f.SlownessGradient, f.Hessian, len(f.ConjugatePoints), remark)
	}

	row("\nJacobi (tolerance %g) and marching on the %d² grid", jacobiTolerance, s.TrustSide)
	row("  case\tgreatest difference\tupdates a node: Jacobi\tmarching")
	for _, f := range s.Cases {
		row("  %s\t%.1e\t%.2f\t%.2f", f.Case, f.SolverGap, f.JacobiPasses, f.MarchPasses)
	}

	percent := func(share float64) string { return fmt.Sprintf("%.1f %%", 100*share) }
	trial := func(t Trial, epsilon, lastColumn string) {
		row("\nWhat the 2ε band covers: %s, ε = %s", t.Title, epsilon)
		row("  threshold\tall nodes\tnear ties\tcut locus\twithin a triangle\t%s", lastColumn)
		for _, c := range t.Coverages {
			reference := ""
			if lastColumn != "" {
				reference = percent(c.ReferenceBeside)
			}
			row("  %g\t%s\t%s\t%s\t%s\t%s",
				c.Threshold, percent(c.Nodes), percent(c.NearTies), percent(c.CutLocus), percent(c.CutLocusBeside), reference)
		}
	}
	trial(s.TrustOnCase, fmt.Sprintf("%.4f", s.TrustOnCase.Epsilon), fmt.Sprintf("the same of the %d² locus", s.ReferenceSide))
	trial(s.TrustOnWind, fmt.Sprintf("%.0f s", s.TrustOnWind.Epsilon), "")
	_ = w.Flush() // a strings.Builder takes everything

	var trimmed strings.Builder
	for line := range strings.Lines(text.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
