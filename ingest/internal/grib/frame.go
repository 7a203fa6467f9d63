package grib

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"zermelo/ingest/internal/catalog"
)

const (
	startMark, endMark = "GRIB", "7777"
	// maxHeaderBytes bounds a section that describes a field. The row lengths of the finest reduced
	// grid take 32 kB.
	maxHeaderBytes = 1 << 20
	// maxFieldBytes holds the largest grid in double precision.
	maxFieldBytes = 256 << 20
	// shortestMessage is below the length of any message, so shorter padding hides none.
	shortestMessage = 48
)

// span is a run of a file's bytes.
type span struct{ offset, length int64 }

func (s span) end() int64 { return s.offset + s.length }

// frame is one field of a message: the sections that describe it, and where all of it lies.
type frame struct {
	edition, discipline int
	offset              int64 // of the message
	// In GRIB 1, the first two are absent, and packing is the start of the data section.
	identification, local, grid, product, packing octets
	// parts are a whole GRIB 1 message, or the sections 1 and 3 to 7 of a GRIB 2 field.
	parts  []span
	data   span // the data section
	masked bool // a bitmap says which points have values
}

// scanner finds the fields of a file, reading little but their headers.
type scanner struct {
	file io.ReaderAt
	size int64
	// offset is where scanning goes on. After damage it lies past what was refused.
	offset int64
	// The window holds the bytes last read, since neighbouring sections are small.
	window       []byte
	windowOffset int64
	err          error // the first failure to read
}

// read returns bytes of the file, fewer at its end. They stay valid.
func (s *scanner) read(offset, length int64) octets {
	const windowBytes = 1024
	length = min(length, s.size-offset)
	if length <= 0 || s.err != nil {
		return nil
	}
	if offset < s.windowOffset || offset+length > s.windowOffset+int64(len(s.window)) {
		s.window, s.windowOffset = make([]byte, min(max(length, windowBytes), s.size-offset)), offset
		if n, err := s.file.ReadAt(s.window, offset); n < len(s.window) {
			s.err = err
			return nil
		}
	}
	return s.window[offset-s.windowOffset:][:length]
}

// Find returns the index of the first message's start in data, or -1.
func Find(data []byte) int {
	for from := 0; ; from++ {
		found := bytes.Index(data[from:], []byte(startMark))
		if from += found; found < 0 || from+8 > len(data) {
			return -1
		}
		if edition := data[from+7]; edition == 1 || edition == 2 {
			return from
		}
	}
}

// next returns where the next message starts, or the file's size.
func (s *scanner) next(from int64) int64 {
	const overlap = 7
	for length := int64(16); s.err == nil; length = min(4*length, 1<<20) {
		if found := Find(s.read(from, length)); found >= 0 {
			return from + int64(found)
		}
		if from+length >= s.size {
			break
		}
		from += length - overlap
	}
	return s.size
}

// scan calls visit for each field, and refuses a file in which any message is not whole.
func (s *scanner) scan(visit func(frame) error) (err error) {
	defer func() {
		if s.err != nil {
			err = s.err
		}
	}()
	for {
		start := s.next(s.offset)
		padding := span{s.offset, start - s.offset}
		s.offset = start
		if err := s.checkPadding(padding); err != nil || start == s.size {
			return err
		}
		s.offset += int64(len(startMark))
		head := s.read(start, 16)
		message, walk := span{start, int64(head.unsigned(9, 16))}, s.walk2
		if head.at(8) == 1 {
			message.length, walk = s.length1(start), s.walk1
		}
		if len(head) < 16 || message.length > s.size-start {
			return catalog.CutShort("it ends %d bytes into the GRIB message at byte %d", s.size-start, start)
		}
		if message.length < shortestMessage || string(s.read(message.end()-4, 4)) != endMark {
			return catalog.Damaged("the GRIB message at byte %d does not end where it says", start)
		}
		if err := walk(message, visit); errors.Is(err, errSections) {
			return catalog.Damaged("the sections of the GRIB message at byte %d do not fit together", start)
		} else if err != nil {
			return err
		}
		s.offset = message.end()
	}
}

// checkPadding refuses bytes between messages that are the remains of one. To skip those would
// lose a level or a time without a word.
func (s *scanner) checkPadding(padding span) error {
	const looked = 256 // past the zeros or the bulletin heading that may follow a message
	tail := s.read(max(padding.offset, padding.end()-looked), min(padding.length, looked))
	if mark := bytes.LastIndex(tail, []byte(endMark)); mark >= 0 && padding.length >= shortestMessage && !isText(tail[:mark]) {
		return fmt.Errorf("%w, or keep only its whole messages: grib_copy IN OUT",
			catalog.Damaged("the GRIB message that ends near byte %d has lost its start", padding.end()))
	}
	if rest := string(tail[:min(len(tail), 4)]); padding.end() == s.size && 0 < len(tail) && len(tail) < 8 && rest == startMark[:len(rest)] {
		return catalog.CutShort("it ends at the start of a GRIB message")
	}
	return nil
}

func isText(data []byte) bool {
	return !bytes.ContainsFunc(data, func(r rune) bool { return r > '~' || r == 0 })
}

var errSections = errors.New("the sections do not fit together")

// sections1 returns the product, grid, bitmap and data sections of a GRIB 1 message. Absent ones are empty.
func (s *scanner) sections1(start int64) (sections [4]span) {
	offset, flags := start+8, s.read(start+8, 8).at(8)
	for i, present := range []bool{true, flags&0x80 != 0, flags&0x40 != 0, true} {
		sections[i].offset = offset
		if present {
			sections[i].length = int64(s.read(offset, 3).unsigned(1, 3))
		}
		offset = sections[i].end()
	}
	return sections
}

// length1 returns a GRIB 1 message's length. Past 8 MB, ECMWF counts it in units of 120 bytes, and
// puts the excess in place of the data section's length.
func (s *scanner) length1(start int64) int64 {
	const large, unit = 0x800000, 120
	length := int64(s.read(start, 8).unsigned(5, 7))
	if length&large != 0 {
		if excess := s.sections1(start)[3].length; excess < unit {
			return (length&^large)*unit - excess + 4
		}
	}
	return length
}

func (s *scanner) walk1(message span, visit func(frame) error) error {
	sections := s.sections1(message.offset)
	product, grid, data := sections[0], sections[1], sections[3]
	if product.length < 28 || max(product.length, grid.length) > maxHeaderBytes || data.end() > message.end()-4 {
		return errSections
	}
	return visit(frame{
		edition: 1, offset: message.offset, parts: []span{message}, data: data, masked: sections[2].length > 0,
		product: s.read(product.offset, product.length), grid: s.read(grid.offset, grid.length), packing: s.read(data.offset, 11),
	})
}

// walk2 visits each field of a GRIB 2 message. A later field repeats only the sections that change.
func (s *scanner) walk2(message span, visit func(frame) error) error {
	const (
		bitmapHere, bitmapAsBefore, noBitmap = 0, 254, 255
		bitmapSection, dataSection           = 6, 7
	)
	shortest := [...]int64{1: 21, 2: 5, 3: 14, 4: 11, 5: 11, 6: 6, 7: 5}
	f := frame{edition: 2, offset: message.offset, discipline: s.read(message.offset, 8).at(7)}
	headers := map[int]*octets{1: &f.identification, 2: &f.local, 3: &f.grid, 4: &f.product, 5: &f.packing}
	var latest [8]span
	var bitmap span
	previous := 0
	for offset, end := message.offset+16, message.end()-4; offset < end; offset = latest[previous].end() {
		head := s.read(offset, 6)
		number, section := head.at(5), span{offset, int64(head.unsigned(1, 4))}
		follows := number == previous+1 && number <= dataSection || previous == 1 && number == 3 ||
			previous == dataSection && 2 <= number && number <= 4
		if !follows || section.length < shortest[number] || section.end() > end {
			return errSections
		}
		latest[number], previous = section, number
		if header := headers[number]; header != nil {
			*header = s.read(offset, min(section.length, maxHeaderBytes))
		}
		if number == bitmapSection && head.at(6) == bitmapHere {
			bitmap = section
		}
		if number != dataSection {
			continue
		}
		parts := []span{latest[1], latest[3], latest[4], latest[5], latest[6], latest[7]}
		mask := s.read(latest[bitmapSection].offset, 6).at(6)
		if mask == bitmapAsBefore {
			if parts[4] = bitmap; bitmap.length == 0 {
				return errSections
			}
		}
		f.parts, f.data, f.masked = parts, section, mask != noBitmap
		if err := visit(f); err != nil {
			return err
		}
	}
	if previous != dataSection {
		return errSections
	}
	return nil
}

// assemble returns a field as a message of its own, since ecCodes decodes only a message's first.
func assemble(file io.ReaderAt, edition, discipline int, parts []span) ([]byte, error) {
	var length int64
	for _, part := range parts {
		length += part.length
	}
	if length > maxFieldBytes {
		return nil, errors.New("it is longer than any grid within the limits needs")
	}
	message := make([]byte, 0, length+20)
	if edition == 2 {
		message = append(message, 'G', 'R', 'I', 'B', 0, 0, byte(discipline), 2)
		message = binary.BigEndian.AppendUint64(message, uint64(length+20))
	}
	for _, part := range parts {
		into := message[len(message):][:part.length]
		if n, err := file.ReadAt(into, part.offset); n < len(into) {
			return nil, err
		}
		message = message[:len(message)+len(into)]
	}
	if edition == 2 {
		message = append(message, endMark...)
	}
	return message, nil
}
