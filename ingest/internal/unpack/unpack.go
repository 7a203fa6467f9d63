// Package unpack tells a wind file's format by its content, and takes it out of archives and compression.
package unpack

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/zip"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/input"
)

const (
	// A file may unpack to maxRatio times its size or to alwaysAllowedBytes, and never past maxBytes.
	// Real wind shrinks by less than ten; only made-up wind, such as calm air, shrinks by more.
	maxBytes           = 32 << 30
	alwaysAllowedBytes = 512 << 20
	maxRatio           = 100
	maxMembers         = 10_000
	// maxDepth allows a zip of compressed tars, and stops an archive that holds itself.
	maxDepth = 3
)

// Part is a GRIB or NetCDF file, ready to be read.
type Part struct {
	Member string // its name in an archive, if it came from one
	Format Format
	File   *os.File
	Size   int64
	// Path is absolute. It is only good for NetCDF, whose library opens the file itself.
	Path string

	temporary bool
}

// Parts are the wind files within one file.
type Parts []Part

// Close removes what was unpacked. The file given to [Open] stays open.
func (parts Parts) Close() {
	for _, part := range parts {
		if part.temporary {
			part.File.Close()
			if part.Path != "" {
				os.Remove(part.Path)
			}
		}
	}
}

// Open returns the wind files within a file, which may be the file itself, and the names of any
// others. Its errors read on from the file's name.
func Open(ctx context.Context, file *os.File, size int64) (parts Parts, strangers []string, err error) {
	head := make([]byte, min(size, headBytes))
	if _, err := file.ReadAt(head, 0); err != nil {
		return nil, nil, fmt.Errorf("cannot be read: %w", err)
	}
	whole := Part{Format: sniff(head), File: file, Size: size}
	if whole.Format == unknown {
		return nil, nil, explain(head)
	}
	if whole.Path, err = realPath(file.Name()); err != nil {
		return nil, nil, fmt.Errorf("cannot be opened: %w", err)
	}
	u := unpacker{ctx: ctx, limitBytes: min(maxBytes, max(alwaysAllowedBytes, maxRatio*size))}
	err = u.expand(whole, 0)
	switch {
	case len(u.zarrMarks) > 0 && input.Is(head, input.Zip):
		err = explainZippedZarr(u.zarrMarks)
	case len(u.zarrMarks) > 0:
		err = errPackedZarr
	case err != nil:
		err = cmp.Or(ctx.Err(), err)
	case len(u.parts) == 0:
		err = cmp.Or(u.firstStranger, errors.New("is an archive with no GRIB or NetCDF file in it. Download the wind in one of those formats"))
	}
	if err != nil {
		u.parts.Close()
		return nil, nil, err
	}
	return u.parts, u.strangers, nil
}

// realPath follows links first, since making a path absolute takes "link/.." for ".".
func realPath(name string) (string, error) {
	if !filepath.IsAbs(name) {
		dir, err := os.Getwd()
		if err != nil {
			return "", err
		}
		name = dir + "/" + name
	}
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved, nil
	}
	return name, nil // such as /dev/fd/3, of a file that has been deleted
}

type unpacker struct {
	ctx                    context.Context
	parts                  Parts
	limitBytes, takenBytes int64
	members                int
	strangers              []string
	firstStranger          error // says what the first of them is
	zarrMarks              []string
}

// expand keeps a part, or what is within it.
func (u *unpacker) expand(part Part, depth int) error {
	if part.Format != packed {
		u.parts = append(u.parts, part)
		return nil
	}
	defer Parts{part}.Close()
	if depth == maxDepth {
		return fmt.Errorf("is packed more than %d times over. Unpack it first", maxDepth)
	}
	var refusal error
	fault := input.Unpack(u.ctx, io.NewSectionReader(part.File, 0, part.Size), func(member input.Member) error {
		member.Name = cmp.Or(member.Name, part.Member)
		refusal = u.take(member, depth)
		return refusal
	})
	if refusal == nil && fault != nil {
		return streamFault(errors.Unwrap(fault))
	}
	return refusal
}

// take copies a stream to a temporary file, unless its start shows that it is no wind file.
func (u *unpacker) take(member input.Member, depth int) error {
	u.members++
	if u.members > maxMembers {
		return fmt.Errorf("holds more than the limit of %d files. Unpack it, and give the ones needed", maxMembers)
	}
	if uint64(member.Size) > uint64(u.limitBytes-u.takenBytes) {
		return u.tooLarge()
	}
	if isZarrMark(member.Name) {
		u.zarrMarks = append(u.zarrMarks, member.Name)
	}
	buffered := bufio.NewReaderSize(member, headBytes)
	head, err := buffered.Peek(headBytes)
	if err != nil && err != io.EOF {
		return streamFault(err)
	}
	part := Part{Member: member.Name, Format: sniff(head), temporary: true}
	if part.Format == unknown {
		u.strangers = append(u.strangers, member.Name)
		if u.firstStranger == nil {
			u.firstStranger = fmt.Errorf("unpacks to a file that %w", explain(head))
		}
		return nil
	}
	if part.File, err = os.CreateTemp("", "zermelo-wind-*"); err != nil {
		return noRoom(err)
	}
	if part.Format == NetCDF3 || part.Format == NetCDF4 {
		part.Path, err = filepath.Abs(part.File.Name())
	} else {
		err = os.Remove(part.File.Name()) // so that nothing stays behind, however the program ends
	}
	if err == nil {
		part.Size, err = u.copy(part.File, buffered)
	}
	if err != nil {
		Parts{part}.Close()
		return err
	}
	return u.expand(part, depth+1)
}

func (u *unpacker) copy(to io.Writer, from io.Reader) (size int64, err error) {
	buffer := make([]byte, headBytes)
	for u.ctx.Err() == nil {
		n, readErr := from.Read(buffer)
		size += int64(n)
		u.takenBytes += int64(n)
		if u.takenBytes > u.limitBytes {
			return 0, u.tooLarge()
		}
		if _, err := to.Write(buffer[:n]); err != nil {
			return 0, noRoom(err)
		}

		if readErr == io.EOF {
			return size, nil
		} else if readErr != nil {
			return 0, streamFault(readErr)
		}
	}
	return 0, u.ctx.Err()
}

func (u *unpacker) tooLarge() error {
	return fmt.Errorf("unpacks to more than the limit of %d MiB for a file of its size. If it is sound, unpack it first", u.limitBytes>>20)
}

func noRoom(err error) error {
	return fmt.Errorf("cannot be unpacked: %w. Set TMPDIR to a folder with room, or unpack it first", err)
}

func streamFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) || errors.Is(err, zip.ErrFormat) { // a zip's list of contents is at its end
		return catalog.CutShort("its packed data ends early")
	}
	return catalog.Damaged("it cannot be unpacked (%v), or has a password", err)
}
