package native

import (
	"bufio"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"time"

	"zermelo/internal/grid"
)

// These are many times what the longest header and the largest field take, even from a slow disk.
const headerTimeout, valuesTimeout = 30 * time.Second, 2 * time.Minute

// Worker hands calls to a child process, which it starts when first needed and again after a
// crash. The zero value is ready. It is safe for concurrent use; calls take turns.
type Worker struct {
	// ChunkCacheBytes, unless zero, is how much of each NetCDF variable stays unpacked. Set it before the first call.
	ChunkCacheBytes int

	mu    sync.Mutex
	child *child
}

type child struct {
	cmd                 *exec.Cmd
	requests, responses *os.File
	encoder             *gob.Encoder
	decoder             *gob.Decoder
	reader              *bufio.Reader // of responses, shared with the decoder
	complaints          firstBytes
}

// DecodeGRIB returns the values of a message that holds one field. Missing values are NaN.
func (w *Worker) DecodeGRIB(ctx context.Context, message []byte, count int) ([]float32, error) {
	values := grid.Values(count)
	_, err := w.call(ctx, ecCodes, request{Operation: decodeGRIB, Message: message, Values: count, into: toBytes(values)})
	return values, err
}

// NameGRIB returns ecCodes' short name for a message's parameter.
func (w *Worker) NameGRIB(ctx context.Context, message []byte) (string, error) {
	answer, err := w.call(ctx, ecCodes, request{Operation: nameGRIB, Message: message})
	return answer.Text, err
}

// DescribeNetCDF returns a file's groups, the root first. The path must be absolute, or libnetcdf
// could take it for a URL.
func (w *Worker) DescribeNetCDF(ctx context.Context, path string) ([]Group, error) {
	answer, err := w.call(ctx, libnetcdf, request{Operation: describeNetCDF, Path: path})
	return answer.Groups, err
}

// ReadNetCDF returns a block of a variable as it is stored, with no scaling or masking.
func (w *Worker) ReadNetCDF(ctx context.Context, path string, slab Slab) ([]float64, error) {
	size := 1
	for _, count := range slab.Count {
		size *= count
	}
	values := make([]float64, size)
	_, err := w.call(ctx, libnetcdf, request{Operation: readNetCDF, Path: path, Slab: slab, Values: size, into: toBytes(values)})
	return values, err
}

// Installed says whether a library can be loaded.
type Installed struct {
	Name, Format string // such as ecCodes and GRIB
	Version      string
	// Problem says why it cannot be loaded, and how to install it.
	Problem error
}

// Libraries loads both libraries.
func (w *Worker) Libraries(ctx context.Context) []Installed {
	ask := func(lib library, version operation) Installed {
		answer, err := w.call(ctx, lib, request{Operation: version})
		return Installed{lib.name, lib.format, answer.Text, err}
	}
	return []Installed{ask(ecCodes, versionGRIB), ask(libnetcdf, versionNetCDF)}
}

// Close ends the child process, if there is one.
func (w *Worker) Close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.stop()
}

func (w *Worker) stop() {
	if c := w.child; c != nil {
		c.requests.Close()
		c.responses.Close()
		// The child only reads, so it has nothing to finish; how it ended is of no interest.
		_ = c.cmd.Process.Kill()
		_ = c.cmd.Wait()
		w.child = nil
	}
}

func (w *Worker) call(ctx context.Context, lib library, question request) (answer response, err error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return answer, err
	}
	if w.child == nil {
		if w.child, err = startChild(); err != nil {
			return answer, fmt.Errorf("%w: %v", ErrCannotStart, err)
		}
	}
	c := w.child
	question.ChunkCacheBytes = w.ChunkCacheBytes
	timeout := headerTimeout
	if question.Values > 0 {
		timeout = valuesTimeout
	}
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	spare := context.AfterFunc(limited, func() { _ = c.cmd.Process.Kill() })
	if err = c.encoder.Encode(question); err == nil {
		err = c.decoder.Decode(&answer)
	}
	if err == nil && answer.Failure == "" {
		_, err = io.ReadFull(c.reader, question.into)
	}
	if killed := !spare(); killed || err != nil {
		w.stop()
		switch {
		case ctx.Err() != nil:
			return response{}, ctx.Err()
		case killed:
			return response{}, fmt.Errorf("%s gave no answer in %v", lib.name, timeout)
		}
		return response{}, fmt.Errorf("%s crashed on it (%s)", lib.name, c.lastWords())
	}
	switch {
	case answer.MissingLibrary:
		return response{}, fmt.Errorf("%w: %s", ErrMissingLibrary, answer.Failure)
	case answer.Failure != "":
		return response{}, errors.New(lib.name + " reports: " + answer.Failure)
	}
	return answer, nil
}

func startChild() (*child, error) {
	// This name stays good when the program's file is replaced by an upgrade.
	program := "/proc/self/exe"
	if _, err := os.Stat(program); err != nil {
		if program, err = os.Executable(); err != nil {
			return nil, err
		}
	}
	childIn, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childIn.Close()
	responses, childOut, err := os.Pipe()
	if err != nil {
		requests.Close()
		return nil, err
	}
	defer childOut.Close()

	c := &child{cmd: exec.Command(program), requests: requests, responses: responses, reader: bufio.NewReader(responses)}
	c.encoder, c.decoder = gob.NewEncoder(requests), gob.NewDecoder(c.reader)
	c.cmd.Args[0] = "zermelo-reader"
	c.cmd.Env = append(os.Environ(), childVariable+"=1",
		// HDF5's locks fail on many network file systems, and a reader needs none.
		"HDF5_USE_FILE_LOCKING=FALSE",
		// glibc then keeps the buffers of one field for the next.
		"MALLOC_MMAP_THRESHOLD_=33554432", "MALLOC_TRIM_THRESHOLD_=134217728")
	// The pipes are not standard input and output, where a library may print.
	c.cmd.ExtraFiles = []*os.File{childIn, childOut}
	c.cmd.Stderr = &c.complaints
	// In a group of its own the child is spared Ctrl-C, which would look like a crash.
	c.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := c.cmd.Start(); err != nil {
		requests.Close()
		responses.Close()
		return nil, err
	}
	return c, nil
}

// lastWords says how a child that has been waited for ended.
func (c *child) lastWords() string {
	for line := range strings.Lines(string(c.complaints)) {
		if strings.HasPrefix(line, "SIG") || strings.HasPrefix(line, "fatal error") {
			return strings.TrimSpace(line)
		}
	}
	return c.cmd.ProcessState.String()
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(p []byte) (int, error) {
	const kept = 16 << 10
	*b = append(*b, p[:min(len(p), kept-len(*b))]...)
	return len(p), nil
}
