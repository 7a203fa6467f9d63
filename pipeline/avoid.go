package pipeline

import (
	"zermelo/config"
	"zermelo/export"
	"zermelo/internal/detour"
	"zermelo/internal/planner"
)

// describeClosed lists the areas that a task's flights stayed out of, also in the folder unless that is nil.
func (p *Planner) describeClosed(f planner.Flyer, task Task, r *Result, out *export.Folder) (err error) {
	if p.closures == nil {
		return nil
	}
	run, longest := &r.run, r.longest
	settings := []config.Settings{run.Settings}
	if avoider, ok := f.(*detour.Flyer); ok {
		settings[0] = avoider.Allowed()
	}
	if task.Kind == ReachTask {
		longest = detour.ReachTime(run.Settings.RangeKm)
	} else if p.run.Schedule {
		settings = nil
		for _, group := range task.Table.Groups() {
			if s, err := p.choices[0].For(group[0].Own, p.modelRun); err == nil && group[0].Problem == "" {
				settings = append(settings, s)
			}
		}
	}
	if run.Closed, err = p.closures.Shown(settings, longest, out != nil); err == nil && out != nil {
		out.SetClosed(run.Closed)
	}
	return err
}
