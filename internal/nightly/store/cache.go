package store

import (
	"compress/gzip"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
)

// ErrNotCached says that a value is missing from the cache, or damaged there.
var ErrNotCached = errors.New("not in the cache")

// Shelf holds values of one type, as gob. Where the type may change with a release, keys must include the program's version.
type Shelf[T any] struct {
	store *Store
	dir   string
}

// NewShelf returns the cache's shelf with the given name.
func NewShelf[T any](s *Store, name string) Shelf[T] { return Shelf[T]{s, s.state("cache", name)} }

// Has says whether a value is stored under key.
func (s Shelf[T]) Has(key string) bool { return exists(filepath.Join(s.dir, key)) }

// Put stores a value. Several processes may store the same one at once.
func (s Shelf[T]) Put(key string, value T) error {
	return s.Stream(key, func(add func(T) error) error { return add(value) })
}

// Stream stores all the values that fill adds, or none if it fails.
func (s Shelf[T]) Stream(key string, fill func(add func(T) error) error) error {
	return s.store.write(filepath.Join(s.dir, key), func(w io.Writer) error {
		zipped, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		encoder := gob.NewEncoder(zipped)
		if err := fill(func(value T) error { return encoder.Encode(value) }); err != nil {
			return err
		}
		return zipped.Close()
	})
}

// Get returns a value that Put stored, or [ErrNotCached].
func (s Shelf[T]) Get(key string) (value T, err error) {
	err = s.Each(key, func(stored T) error { value = stored; return nil })
	return value, err
}

// Each passes on the values under a key. It returns use's error, or [ErrNotCached].
func (s Shelf[T]) Each(key string, use func(T) error) error {
	file, err := os.Open(filepath.Join(s.dir, key))
	if err != nil {
		return fmt.Errorf("%w: %w", ErrNotCached, err)
	}
	defer file.Close()
	damaged := func(err error) error { return fmt.Errorf("%w: %s is damaged: %w", ErrNotCached, file.Name(), err) }
	// The checksum comes last, so the file is read through once before any value is trusted.
	unzipped, err := gzip.NewReader(file)
	if err == nil {
		_, err = io.Copy(io.Discard, unzipped)
	}
	if err == nil {
		err = unzipped.Reset(io.NewSectionReader(file, 0, math.MaxInt64))
	}
	if err != nil {
		return damaged(err)
	}
	for decoder := gob.NewDecoder(unzipped); ; {
		var value T
		if err := decoder.Decode(&value); err == io.EOF {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		if err := use(value); err != nil {
			return err
		}
	}
}

// Drop removes a value.
func (s Shelf[T]) Drop(key string) error { return os.RemoveAll(filepath.Join(s.dir, key)) }

// Keep removes all values but those with the given keys. It needs the store's sole lock.
func (s Shelf[T]) Keep(keys map[string]bool) error {
	stored, err := list(s.dir)
	for _, key := range stored {
		if !keys[key] {
			err = errors.Join(err, s.Drop(key))
		}
	}
	return err
}
