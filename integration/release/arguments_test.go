//go:build integration

package release_test

import (
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

func isInternal(p *types.Package) bool {
	return p != nil && slices.Contains(strings.Split(p.Path(), "/"), "internal")
}

func TestACallerCanNameEveryArgument(t *testing.T) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: checkout}, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal(err)
	}
	var functions []*types.Func
	public := map[*types.TypeName]bool{} // by its own name or an alias
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			if isInternal(p.Types) || p.Name == "main" || !object.Exported() {
				continue
			}
			if function, ok := object.(*types.Func); ok {
				functions = append(functions, function)
			}
			_, isType := object.(*types.TypeName)
			if named, ok := types.Unalias(object.Type()).(*types.Named); ok && isType {
				public[named.Obj()] = true
				for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
					functions = append(functions, method.Obj().(*types.Func))
				}
			}
		}
	}
	for _, function := range functions {
		for _, name := range namesIn(function.Signature().Params()) {
			hidden := isInternal(name.Pkg()) || name.Pkg() != nil && !name.Exported()
			if function.Exported() && hidden && !public[name] {
				t.Errorf("%s takes %s, which its caller cannot name", function.FullName(), name.Type())
			}
		}
	}
}

// namesIn lists the names that it takes to spell a type.
func namesIn(t types.Type) (names []*types.TypeName) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		for argument := range t.TypeArgs().Types() {
			names = append(names, namesIn(argument)...)
		}
		return append(names, t.Obj())
	case *types.Tuple:
		for variable := range t.Variables() {
			names = append(names, namesIn(variable.Type())...)
		}
	case *types.Signature:
		return append(namesIn(t.Params()), namesIn(t.Results())...)
	case *types.Map:
		return append(namesIn(t.Key()), namesIn(t.Elem())...)
	case interface{ Elem() types.Type }:
		return namesIn(t.Elem())
	}
	return names
}
