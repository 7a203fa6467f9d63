package paper

import (
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"io"
	"strconv"

	"zermelo/internal/folder"
)

// output is a file of a result, and the way to write it.
type output[T any] struct {
	name  string
	write func(T, io.Writer) error
}

// Folder is a folder that is held for a result.
type Folder[T any] struct {
	draft   *folder.Draft
	outputs []output[T]
}

// OpenForArrival refuses at once a folder that cannot take the result.
func OpenForArrival(dir string) (Folder[*Arrival], error) {
	return open(dir, []output[*Arrival]{{"arrival.csv", (*Arrival).writeTimes}})
}

// OpenForStudy refuses at once a folder that cannot take the result.
func OpenForStudy(dir string) (Folder[*Study], error) {
	figure := func(name string, of func(*Study) image.Image) output[*Study] {
		return output[*Study]{name, func(s *Study, w io.Writer) error { return png.Encode(w, of(s)) }}
	}
	return open(dir, []output[*Study]{
		{"table.txt", func(s *Study, w io.Writer) error { _, err := io.WriteString(w, s.Table()); return err }},
		{"study.json", (*Study).WriteJSON},
		figure("vortex.png", func(s *Study) image.Image { return s.vortexFigure }),
		figure("convergence.png", func(s *Study) image.Image { return s.errorFigure }),
		figure("trust_region.png", func(s *Study) image.Image { return s.trustFigure }),
	})
}

func open[T any](dir string, outputs []output[T]) (Folder[T], error) {
	var names []string
	for _, o := range outputs {
		names = append(names, o.name)
	}
	draft, err := folder.Open(dir, names)
	return Folder[T]{draft, outputs}, err
}

// Discard gives the folder up. It does nothing after Write.
func (f Folder[T]) Discard() { f.draft.Discard() }

// Write puts the result in the folder, whole or not at all, and returns the paths.
func (f Folder[T]) Write(result T) ([]string, error) {
	var documents []folder.Document
	for _, o := range f.outputs {
		documents = append(documents, folder.Document{Name: o.name, Write: func(w io.Writer) error { return o.write(result, w) }})
	}
	return f.draft.Write(documents, folder.PlainManifest)
}

// WriteJSON prints the results as one object.
func (s *Study) WriteJSON(w io.Writer) error { return indenting(w).Encode(s) }

// WriteJSON prints the figures of the solve as one object.
func (a *Arrival) WriteJSON(w io.Writer) error {
	return indenting(w).Encode(struct {
		Case    string  `json:"case"`
		Side    int     `json:"n"`
		Solver  Solver  `json:"solver"`
		Nodes   int     `json:"nodes"`
		SolveS  float64 `json:"solve_s"`
		MemoryS float64 `json:"memory_s"`
		Passes  float64 `json:"passes"`
	}{a.Case.Name, a.Side, a.Solver, len(a.Times), a.Took.Seconds(), a.Reserving.Seconds(), a.Passes})
}

func indenting(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder
}

// writeTimes gives each time with 15 significant digits.
func (a *Arrival) writeTimes(w io.Writer) error {
	coordinates := make([]string, a.Side)
	for i := range coordinates {
		coordinates[i] = strconv.FormatFloat(float64(i)/float64(a.Side-1), 'f', -1, 64)
	}
	text := []byte("x,y,u\n")
	for i, x := range coordinates {
		for j, y := range coordinates {
			text = fmt.Appendf(text, "%s,%s,%#.15g\n", x, y, a.TimeAt(i, j))
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	return nil
}
