package input

import (
	"context"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/gabriel-vasile/mimetype"
	"github.com/mholt/archives"
)

// Zip is the media type of zip archives, and so of KMZ files and workbooks.
const Zip = "application/zip"

// packings are the formats that are unpacked. The library's own detection would take some texts for zlib or Brotli.
var packings = map[string]archives.Format{
	Zip:                   archives.Zip{},
	"application/x-tar":   archives.Tar{},
	"application/gzip":    archives.Gz{},
	"application/x-bzip2": archives.Bz2{},
	"application/x-xz":    archives.Xz{},
	"application/zstd":    archives.Zstd{},
}

func packingOf(head []byte) archives.Format {
	for kind := mimetype.Detect(head); kind != nil; kind = kind.Parent() {
		if format, known := packings[kind.String()]; known {
			return format
		}
	}
	return nil
}

// IsPacked says whether a file's first bytes are those of an archive or a compressed stream.
func IsPacked(head []byte) bool { return packingOf(head) != nil }

// Member is a file within a packed one. That of a compressed stream has neither name nor size.
type Member struct {
	io.Reader
	Name string
	Size int64 // as the archive declares it
}

// Unpack visits the files within one that [IsPacked], without folders, links and the shadow files of macOS.
// It stops at the visitor's first error, and returns it as it is. A fault of the packing is [Damaged].
func Unpack(ctx context.Context, packed *io.SectionReader, visit func(Member) error) error {
	head := make([]byte, 4096)
	n, _ := packed.ReadAt(head, 0) // a fault shows again below
	var fault, refusal error
	switch format := packingOf(head[:n]).(type) {
	case archives.Decompressor:
		stream, err := format.OpenReader(packed)
		if err != nil {
			return Damaged(err)
		}
		defer stream.Close()
		refusal = visit(Member{Reader: stream})
	case archives.Extractor:
		fault = format.Extract(ctx, packed, func(_ context.Context, file archives.FileInfo) error {
			if !file.Mode().IsRegular() || strings.HasPrefix(path.Base(file.NameInArchive), "._") {
				return nil
			}
			stream, err := file.Open()
			if err != nil {
				return err
			}
			defer stream.Close()
			refusal = visit(Member{stream, file.NameInArchive, file.Size()})
			if refusal != nil {
				return fs.SkipAll
			}
			return nil
		})
	}
	if fault != nil {
		return Damaged(fault)
	}
	return refusal
}
