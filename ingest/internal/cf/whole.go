package cf

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"

	"zermelo/ingest/internal/catalog"
	"zermelo/ingest/internal/unpack"
)

func checkSize(size int64, needed float64) error {
	if needed > float64(size) {
		return catalog.CutShort("it has %d of the %.0f bytes that its header describes", size, needed)
	}
	return nil
}

// checkHDF5 refuses a file that ends before the address that its superblock names.
func checkHDF5(file io.ReaderAt, size int64) error {
	head := make([]byte, min(size, 256<<10))
	if _, err := file.ReadAt(head, 0); err != nil {
		return err
	}
	block := head[max(0, unpack.FindHDF5(head)):]
	const longestBlock = 52
	if len(block) < longestBlock {
		return catalog.CutShort("it ends within its header")
	}
	// The base address, one other, and then the end's.
	addresses, addressBytes := 12, block[9]
	if version := int(block[8]); version < 2 {
		addresses, addressBytes = 24+4*version, block[13]
	}
	if addressBytes != 8 {
		return nil // no NetCDF library writes these; the one at hand will judge
	}
	return checkSize(size, float64(binary.LittleEndian.Uint64(block[addresses+16:])))
}

// classicHeader reads the header of a NetCDF 3 file. Sizes are floats, which cannot overflow.
type classicHeader struct {
	reader                  *bufio.Reader
	leftBytes               float64
	countBytes, offsetBytes int
	short, malformed        bool
}

// checkClassic refuses a NetCDF 3 file that is cut short, whose missing part libnetcdf would read as zeros.
func checkClassic(file io.ReaderAt, size int64) error {
	h := classicHeader{reader: bufio.NewReader(io.NewSectionReader(file, 0, size)), leftBytes: float64(size), countBytes: 4, offsetBytes: 8}
	h.skip(3)
	switch h.number(1) {
	case 1:
		h.offsetBytes = 4
	case 5:
		h.countBytes = 8
	}
	needed := h.dataEnd()
	switch {
	case h.malformed:
		return catalog.Damaged("its NetCDF header is malformed")
	case h.short:
		return catalog.CutShort("it ends within its header, or the header is damaged")
	}
	return checkSize(size, needed)
}

// The tags of the header's lists.
const dimensionTag, variableTag, attributeTag = 10, 11, 12

// dataEnd returns where the last value ends.
func (h *classicHeader) dataEnd() (end float64) {
	records := h.count()
	var lengths []float64
	h.list(dimensionTag, func() { lengths = append(lengths, h.count()) })
	h.attributes()

	var recordVariables int
	var firstRecordEnd, recordBytes, unpaddedBytes float64
	h.list(variableTag, func() {
		values, isRecord := 1.0, false
		for rank := h.count(); rank > 0 && h.sound(); rank-- {
			if id := h.count(); id >= float64(len(lengths)) {
				h.malformed = !h.short
			} else if length := lengths[int(id)]; length == 0 {
				isRecord = true
			} else {
				values *= length
			}
		}
		h.attributes()
		bytes := values * h.typeBytes()
		h.count() // the stated size, which overflows for a large variable
		if last := h.number(h.offsetBytes) + bytes; isRecord {
			recordVariables, firstRecordEnd = recordVariables+1, max(firstRecordEnd, last)
			recordBytes, unpaddedBytes = recordBytes+padded(bytes), bytes
		} else {
			end = max(end, last)
		}
	})
	if recordVariables == 1 {
		recordBytes = unpaddedBytes
	}
	if records > 0 && recordVariables > 0 {
		end = max(end, firstRecordEnd+(records-1)*recordBytes)
	}
	return end
}

func (h *classicHeader) sound() bool { return !h.short && !h.malformed }

// list reads a list's tag and the name of each entry, and calls rest for what follows the name.
func (h *classicHeader) list(tag float64, rest func()) {
	found, entries := h.number(4), h.count()
	if h.sound() && found != tag && (found != 0 || entries != 0) {
		h.malformed = true
	}
	const maxNameBytes = 256
	for ; entries > 0 && h.sound(); entries-- {
		nameBytes := h.count()
		if h.malformed = !h.short && (nameBytes == 0 || nameBytes > maxNameBytes); h.sound() {
			h.skip(padded(nameBytes))
			rest()
		}
	}
}

func (h *classicHeader) attributes() {
	h.list(attributeTag, func() {
		bytes := h.typeBytes()
		h.skip(padded(bytes * h.count()))
	})
}

func (h *classicHeader) typeBytes() float64 {
	sizes := [...]float64{1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8}
	kind := h.number(4)
	if kind < 1 || kind > float64(len(sizes)) {
		h.malformed = h.malformed || !h.short
		return 0
	}
	return sizes[int(kind)-1]
}

func (h *classicHeader) count() float64 { return h.number(h.countBytes) }

func (h *classicHeader) number(bytes int) (value float64) {
	data, err := h.reader.Peek(bytes)
	if err != nil {
		h.short = true
		return 0
	}
	for _, b := range data {
		value = 256*value + float64(b)
	}
	h.skip(float64(bytes))
	return value
}

func (h *classicHeader) skip(bytes float64) {
	if h.leftBytes -= bytes; h.leftBytes < 0 {
		h.short = true
	} else if _, err := h.reader.Discard(int(bytes)); err != nil {
		h.short = true
	}
}

func padded(bytes float64) float64 { return 4 * math.Ceil(bytes/4) }
