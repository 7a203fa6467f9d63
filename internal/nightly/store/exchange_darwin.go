package store

import "golang.org/x/sys/unix"

// exchange makes two paths trade places in one step.
func exchange(a, b string) error { return unix.RenamexNp(a, b, unix.RENAME_SWAP) }
