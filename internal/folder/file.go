package folder

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

const bufferBytes = 64 << 10

// File is a file that is written out of sight, and hashed on the way. After a failed write, all later ones fail in the same way.
type File struct {
	entry    Entry
	destined string // the path that messages name
	disk     *os.File
	buffer   *bufio.Writer
	digest   hash.Hash
}

// Create starts a file at path, on its way to destined.
func Create(path, destined string) (*File, error) {
	disk, err := os.Create(path)
	if err != nil {
		return nil, writeError(destined, err)
	}
	digest := sha256.New()
	buffer := bufio.NewWriterSize(io.MultiWriter(disk, digest), bufferBytes)
	return &File{Entry{Name: filepath.Base(destined)}, destined, disk, buffer, digest}, nil
}

func (f *File) Write(b []byte) (int, error) {
	n, err := f.buffer.Write(b)
	f.entry.Bytes += int64(n)
	return n, writeError(f.destined, err)
}

// Finish syncs and closes the file. Some file systems report a full disk only then.
func (f *File) Finish() (Entry, error) {
	err := cmp.Or(f.buffer.Flush(), f.disk.Sync(), f.disk.Close())
	f.entry.SHA256 = hex.EncodeToString(f.digest.Sum(nil))
	return f.entry, writeError(f.destined, err)
}

// IsFull says whether err comes from a full disk or a spent quota.
func IsFull(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }

// writeError names the file that the user asked for, and not its draft.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if IsFull(err) {
		return fmt.Errorf("cannot write %s: %w; free some space, write to another disk, or ask for fewer files", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
