package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// ErrNotOurs marks a file that stays as it is, because we did not write it so.
var ErrNotOurs = errors.New("will not overwrite")

func refusal(path, cause string) error {
	return fmt.Errorf("%w %s: %s; move or delete it, or write to another folder", ErrNotOurs, path, cause)
}

// Entry identifies a file as we wrote it.
type Entry struct {
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Owned lists the files that we wrote in a folder, which alone we may replace. A name may have several versions.
type Owned []Entry

func (o Owned) lists(name string) bool {
	return slices.ContainsFunc(o, func(e Entry) bool { return e.Name == name })
}

// Intact says whether the file in dir is as we wrote it. A link, or a file that cannot be read, is not.
func (o Owned) Intact(dir, name string) bool {
	path := filepath.Join(dir, name)
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() || !o.lists(name) {
		return false
	}
	hash, err := HashFile(path)
	return err == nil && slices.ContainsFunc(o, func(e Entry) bool { return e.Name == name && e.SHA256 == hash })
}

// Find returns the path of a file as we wrote it, under its own name or beside an edited one. Failing that, it gives the former.
func (o Owned) Find(dir, name string) (path string, intact bool) {
	all := o.WithBesideNames()
	for _, candidate := range []string{name, BesideName(name, 1)} {
		if all.Intact(dir, candidate) {
			return filepath.Join(dir, candidate), true
		}
	}
	return filepath.Join(dir, name), false
}

// BesideName is that of our file where the user's has its name: project.new.qgs for project.qgs, then project.new2.qgs and so on.
func BesideName(name string, try int) string {
	extension, number := filepath.Ext(name), ""
	if try > 1 {
		number = strconv.Itoa(try)
	}
	return strings.TrimSuffix(name, extension) + ".new" + number + extension
}

// WithBesideNames lists each file under its first [BesideName] too.
func (o Owned) WithBesideNames() Owned {
	all := slices.Clone(o)
	for _, e := range o {
		all = append(all, Entry{BesideName(e.Name, 1), e.Bytes, e.SHA256})
	}
	return all
}

// MayWrite refuses unless the name is free in dir, or its file is intact.
func (o Owned) MayWrite(dir, name string) error {
	path := filepath.Join(dir, name)
	_, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !o.lists(name):
		return refusal(path, "Zermelo has no record of writing it")
	case !o.Intact(dir, name):
		return refusal(path, "it has changed since Zermelo wrote it")
	}
	return nil
}

// HashFile returns a file's SHA-256 in hexadecimal.
func HashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
