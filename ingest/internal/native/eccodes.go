package native

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"unsafe"
)

// missingMark is what ecCodes is told to give for a missing value. Its default, 9999, could be data.
const missingMark = 0x1p100

type codesAPI struct {
	newHandle    func(context uintptr, message *byte, size uintptr) uintptr
	deleteHandle func(handle uintptr) int32
	getSize      func(handle uintptr, key string, size *uintptr) int32
	getDoubles   func(handle uintptr, key string, values *float64, size *uintptr) int32
	getString    func(handle uintptr, key string, text *byte, size *uintptr) int32
	setDouble    func(handle uintptr, key string, value float64) int32
	version      func() int
	errorMessage func(code int32) string

	scratch scratch
}

func loadCodes() (*codesAPI, error) {
	c := new(codesAPI)
	err := ecCodes.load([]function{
		{"codes_handle_new_from_message_copy", &c.newHandle},
		{"codes_handle_delete", &c.deleteHandle},
		{"codes_get_size", &c.getSize},
		{"codes_get_double_array", &c.getDoubles},
		{"codes_get_string", &c.getString},
		{"codes_set_double", &c.setDouble},
		{"codes_get_api_version", &c.version},
		{"codes_get_error_message", &c.errorMessage},
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

func (c *codesAPI) check(code int32) error {
	if code != 0 {
		return errors.New(c.errorMessage(code))
	}
	return nil
}

func (c *codesAPI) answer(question request) (response, error) {
	if question.Operation == versionGRIB {
		version := c.version()
		return response{Text: fmt.Sprintf("%d.%d.%d", version/10000, version/100%100, version%100)}, nil
	}
	handle := c.newHandle(0, &question.Message[0], uintptr(len(question.Message)))
	if handle == 0 {
		return response{}, errors.New("the message cannot be parsed")
	}
	defer c.deleteHandle(handle)
	if question.Operation == nameGRIB {
		name := make([]byte, 256)
		size := uintptr(len(name))
		err := c.check(c.getString(handle, "shortName", &name[0], &size))
		return response{Text: beforeNUL(name)}, err
	}
	values, err := c.values(handle, question.Values)
	return response{numbers: toBytes(values)}, err
}

func (c *codesAPI) values(handle uintptr, want int) ([]float32, error) {
	if err := c.check(c.setDouble(handle, "missingValue", missingMark)); err != nil {
		return nil, err
	}
	var size uintptr
	if err := c.check(c.getSize(handle, "values", &size)); err != nil {
		return nil, err
	}
	if size != uintptr(want) {
		return nil, fmt.Errorf("%d values for a grid of %d points", size, want)
	}
	doubles := c.scratch.take(want)
	if err := c.check(c.getDoubles(handle, "values", &doubles[0], &size)); err != nil {
		return nil, err
	}
	if size != uintptr(want) {
		return nil, fmt.Errorf("only %d of %d values", size, want)
	}
	// Each single takes the place of a double that has been read.
	values := unsafe.Slice((*float32)(unsafe.Pointer(&doubles[0])), want)
	for i, value := range doubles {
		if value == missingMark {
			value = math.NaN()
		}
		values[i] = float32(value)
	}
	return values, nil
}

func beforeNUL(text []byte) string {
	text, _, _ = bytes.Cut(text, []byte{0})
	return string(text)
}
