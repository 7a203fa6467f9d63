package folder

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"syscall"
)

const bufferBytes = 64 << 10

// File is a buffered file of a draft. After a failed write, all later ones fail in the same way.
type File struct {
	entry    Entry
	destined string // the path that messages name
	disk     *os.File
	buffer   *bufio.Writer
	digest   hash.Hash
}

func newFile(disk *os.File, name, destined string) *File {
	digest := sha256.New()
	buffer := bufio.NewWriterSize(io.MultiWriter(disk, digest), bufferBytes)
	return &File{Entry{Name: name}, destined, disk, buffer, digest}
}

func (f *File) Write(b []byte) (int, error) {
	n, err := f.buffer.Write(b)
	f.entry.Bytes += int64(n)
	return n, writeError(f.destined, err)
}

// finish syncs, since some file systems report a full disk only then.
func (f *File) finish() (Entry, error) {
	err := f.buffer.Flush()
	if err == nil {
		err = f.disk.Sync()
	}
	if closing := f.disk.Close(); err == nil {
		err = closing
	}
	f.entry.SHA256 = hex.EncodeToString(f.digest.Sum(nil))
	return f.entry, writeError(f.destined, err)
}

// writeError names the file that the user asked for, and not its draft.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return fmt.Errorf("cannot write %s: %w; free some space, write to another disk, or ask for fewer files", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
