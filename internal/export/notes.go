package export

// SetNotes replaces the run's notes before Finish, since steps that are loaded in flight may add some.
func (f *Folder) SetNotes(notes []string) { f.run.Notes = notes }
