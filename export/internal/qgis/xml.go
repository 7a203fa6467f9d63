package qgis

import (
	"encoding/xml"
	"io"
	"strconv"
)

// element is a node of a document. The encoder escapes all text, so a user's stays text.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",attr"`
	Text     string     `xml:",chardata"`
	Children []element
}

// tag makes an element from its name and its attributes' names and values, in turn.
func tag(name string, attributes ...string) element {
	e := element{XMLName: xml.Name{Local: name}}
	for i := 0; i < len(attributes); i += 2 {
		e.Attrs = append(e.Attrs, xml.Attr{Name: xml.Name{Local: attributes[i]}, Value: attributes[i+1]})
	}
	return e
}

func (e element) with(children ...element) element {
	e.Children = append(e.Children[:len(e.Children):len(e.Children)], children...)
	return e
}

func (e element) saying(text string) element {
	e.Text = text
	return e
}

func leaf(name, text string) element { return tag(name).saying(text) }

// options makes QGIS's map of strings from names and values, in turn.
func options(pairs ...string) element {
	m := tag("Option", "type", "Map")
	for i := 0; i < len(pairs); i += 2 {
		m = m.with(tag("Option", "name", pairs[i], "value", pairs[i+1], "type", "QString"))
	}
	return m
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 32) }

func flag(on bool) string {
	if on {
		return "1"
	}
	return "0"
}

// version is the oldest QGIS that the files are tested in.
const version = "3.22.0"

func writeDocument(w io.Writer, root element) error {
	text, err := xml.MarshalIndent(root, "", " ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	}
	return err
}
