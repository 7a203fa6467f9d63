package native

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"strings"
	"unsafe"
)

const (
	globalAttributes = -1   // NC_GLOBAL
	maxNameBytes     = 256  // NC_MAX_NAME
	maxRank          = 1024 // NC_MAX_VAR_DIMS
	// maxAttributeLen is far above any attribute that describes wind; longer ones are left out.
	maxAttributeLen = 1 << 16
	// maxGroups also ends the walk of an HDF5 file whose groups form a loop.
	maxGroups = 1000
)

type netcdfAPI struct {
	open          func(path string, mode int32, file *int32) int32
	close         func(file int32) int32
	version       func() string
	errorMessage  func(code int32) string
	inqGroups     func(group int32, count, ids *int32) int32
	inqGroupName  func(group int32, name *byte) int32
	inqGroupID    func(group int32, name string, id *int32) int32
	inqVarCount   func(group int32, count *int32) int32
	inqVarID      func(group int32, name string, id *int32) int32
	inqVar        func(group, id int32, name *byte, kind *Type, rank, dimensions, attributes *int32) int32
	inqDim        func(group, id int32, name *byte, length *uintptr) int32
	inqAttCount   func(group, id int32, count *int32) int32
	inqAttName    func(group, id, index int32, name *byte) int32
	inqAtt        func(group, id int32, name string, kind *Type, length *uintptr) int32
	getAttText    func(group, id int32, name string, text *byte) int32
	getAttString  func(group, id int32, name string, texts **byte) int32
	getAttDouble  func(group, id int32, name string, values *float64) int32
	freeStrings   func(count uintptr, texts **byte) int32
	getDoubles    func(group, id int32, start, count *uintptr, values *float64) int32
	setChunkCache func(bytes, slots uintptr, preemption float32) int32

	// The last two files used stay open, with their unpacked chunks, since a flight reads the steps on both sides of it.
	latest, earlier openFile
	scratch         scratch
	err             error // the first failure of the request at hand
}

type openFile struct {
	path string
	id   int32
}

func loadNetCDF() (*netcdfAPI, error) {
	n := new(netcdfAPI)
	err := libnetcdf.load([]function{
		{"nc_open", &n.open}, {"nc_close", &n.close}, {"nc_strerror", &n.errorMessage}, {"nc_inq_libvers", &n.version},
		{"nc_inq_grps", &n.inqGroups}, {"nc_inq_grpname", &n.inqGroupName}, {"nc_inq_grp_ncid", &n.inqGroupID},
		{"nc_inq_nvars", &n.inqVarCount}, {"nc_inq_varid", &n.inqVarID}, {"nc_inq_var", &n.inqVar},
		{"nc_inq_dim", &n.inqDim}, {"nc_inq_varnatts", &n.inqAttCount}, {"nc_inq_attname", &n.inqAttName},
		{"nc_inq_att", &n.inqAtt}, {"nc_get_att_text", &n.getAttText}, {"nc_get_att_string", &n.getAttString},
		{"nc_get_att_double", &n.getAttDouble}, {"nc_free_string", &n.freeStrings}, {"nc_get_vara_double", &n.getDoubles},
		{"nc_set_chunk_cache", &n.setChunkCache},
	})
	if err != nil {
		return nil, err
	}
	return n, nil
}

// ok records a call's status, and says whether all calls so far have succeeded.
func (n *netcdfAPI) ok(status int32) bool {
	if status != 0 && n.err == nil {
		n.err = errors.New(strings.TrimPrefix(n.errorMessage(status), "NetCDF: "))
	}
	return n.err == nil
}

func (n *netcdfAPI) answer(question request) (answer response, err error) {
	n.err = nil
	if question.Operation == versionNetCDF {
		answer.Text, _, _ = strings.Cut(n.version(), " ")
		return answer, nil
	}
	if !filepath.IsAbs(question.Path) {
		return answer, fmt.Errorf("the path %q is not absolute", question.Path)
	}
	if !n.use(question.Path, question.ChunkCacheBytes) {
		return answer, n.err
	}
	if question.Operation == describeNetCDF {
		answer.Groups = n.describe(n.latest.id, "", nil)
	} else {
		answer.numbers = toBytes(n.read(question.Slab, question.Values))
	}
	return answer, n.err
}

// use makes a file the latest, and says whether it could be opened.
func (n *netcdfAPI) use(path string, chunkCacheBytes int) bool {
	if n.latest.path != path {
		n.latest, n.earlier = n.earlier, n.latest
	}
	if n.latest.path == path {
		return true
	}
	if n.latest.path != "" {
		n.close(n.latest.id)
	}
	n.latest = openFile{}
	if chunkCacheBytes > 0 {
		const slots, preemption = 4133, 0.75 // the library's own
		n.setChunkCache(uintptr(chunkCacheBytes), slots, preemption)
	}
	if n.ok(n.open(path, 0, &n.latest.id)) {
		n.latest.path = path
	}
	return n.err == nil
}

func (n *netcdfAPI) read(slab Slab, size int) []float64 {
	group := n.latest.id
	for name := range strings.FieldsFuncSeq(slab.Group, func(r rune) bool { return r == '/' }) {
		n.ok(n.inqGroupID(group, name, &group))
	}
	var id int32
	if !n.ok(n.inqVarID(group, slab.Variable, &id)) || size == 0 {
		return nil
	}
	start, count := make([]uintptr, maxRank), make([]uintptr, maxRank)
	for i := range slab.Count {
		start[i], count[i] = uintptr(slab.Start[i]), uintptr(slab.Count[i])
	}
	values := n.scratch.take(size)
	n.ok(n.getDoubles(group, id, &start[0], &count[0], &values[0]))
	return values
}

// describe appends a group and those within it.
func (n *netcdfAPI) describe(group int32, groupPath string, groups []Group) []Group {
	described := Group{Path: groupPath, Attributes: n.attributes(group, globalAttributes)}
	var count int32
	n.ok(n.inqVarCount(group, &count))
	for id := int32(0); id < count && n.err == nil; id++ {
		described.Variables = append(described.Variables, n.variable(group, id))
	}
	groups = append(groups, described)

	if !n.ok(n.inqGroups(group, &count, nil)) || count == 0 {
		return groups
	}
	inner := make([]int32, count)
	n.ok(n.inqGroups(group, &count, &inner[0]))
	name := make([]byte, maxNameBytes+1)
	for _, id := range inner {
		if len(groups) < maxGroups && n.ok(n.inqGroupName(id, &name[0])) {
			groups = n.describe(id, path.Join(groupPath, beforeNUL(name)), groups)
		}
	}
	return groups
}

func (n *netcdfAPI) variable(group, id int32) (v Variable) {
	name, dimensions := make([]byte, maxNameBytes+1), make([]int32, maxRank)
	var rank int32
	if !n.ok(n.inqVar(group, id, &name[0], &v.Type, &rank, &dimensions[0], nil)) {
		return v
	}
	v.Name, v.Attributes = beforeNUL(name), n.attributes(group, id)
	for _, dimension := range dimensions[:rank] {
		var length uintptr
		n.ok(n.inqDim(group, dimension, &name[0], &length))
		v.Dimensions = append(v.Dimensions, Dimension{beforeNUL(name), int(min(length, 1<<40))})
	}
	return v
}

func (n *netcdfAPI) attributes(group, id int32) Attributes {
	attributes := Attributes{}
	var count int32
	n.ok(n.inqAttCount(group, id, &count))
	buffer := make([]byte, maxNameBytes+1)
	for index := int32(0); index < count && n.ok(n.inqAttName(group, id, index, &buffer[0])); index++ {
		name := beforeNUL(buffer)
		var a Attribute
		var length uintptr
		if !n.ok(n.inqAtt(group, id, name, &a.Type, &length)) || length == 0 || length > maxAttributeLen {
			continue
		}
		switch {
		case a.Type == Char:
			text := make([]byte, length)
			n.ok(n.getAttText(group, id, name, &text[0]))
			a.Text = beforeNUL(text)
		case a.Type == String:
			texts := make([]*byte, length)
			if n.ok(n.getAttString(group, id, name, &texts[0])) {
				for _, text := range texts {
					a.Text += fromC(text) + " "
				}
				n.freeStrings(length, &texts[0])
			}
		case a.Type.IsNumeric():
			a.Numbers = make([]float64, length)
			n.ok(n.getAttDouble(group, id, name, &a.Numbers[0]))
		}
		a.Text = strings.TrimSpace(a.Text)
		attributes[name] = a
	}
	return attributes
}

func fromC(text *byte) string {
	length := 0
	for text != nil && *(*byte)(unsafe.Add(unsafe.Pointer(text), length)) != 0 {
		length++
	}
	return string(unsafe.Slice(text, length))
}
