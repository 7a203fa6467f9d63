package export

import "zermelo/solve/findings"

// SetClosed replaces the run's closed areas before Finish, since which are in force depends on how long flights take.
func (f *Folder) SetClosed(areas []findings.ClosedArea) { f.run.Closed = areas }
