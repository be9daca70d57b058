// Command goapi prints what a package exports as Go declarations. Unlike the compiler's export data,
// these can be reviewed, and every later Go can read them. .ci/api/check compiles them for apidiff.
package main

import (
	"fmt"
	"go/format"
	"go/importer"
	"go/token"
	"go/types"
	"log"
	"maps"
	"os"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: goapi IMPORT-PATH")
	}
	pkg, err := importer.ForCompiler(token.NewFileSet(), "source", nil).Import(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	p := printer{pkg: pkg, imports: map[string]bool{}}
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			p.object(pkg.Scope().Lookup(name))
		}
	}
	head := fmt.Appendf(nil, "package %s\n\n", pkg.Name())
	for _, path := range slices.Sorted(maps.Keys(p.imports)) {
		head = fmt.Appendf(head, "import %q\n", path)
	}
	source, err := format.Source(append(head, p.String()...))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(string(source))
}

type printer struct {
	strings.Builder
	pkg     *types.Package
	imports map[string]bool
}

func (p *printer) qualifier(other *types.Package) string {
	if other == p.pkg {
		return ""
	}
	p.imports[other.Path()] = true
	return other.Name()
}

func (p *printer) typeOf(t types.Type) string { return types.TypeString(t, p.qualifier) }

func (p *printer) signature(f *types.Func) string {
	return f.Name() + strings.TrimPrefix(p.typeOf(f.Type()), "func")
}

func (p *printer) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		kind := p.typeOf(o.Type())
		if strings.HasPrefix(kind, "untyped ") {
			kind = ""
		}
		fmt.Fprintln(p, "const", o.Name(), kind, "=", o.Val().ExactString())
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok {
			p.named(named)
			return
		}
		fmt.Fprintln(p, types.ObjectString(o, p.qualifier))
	default:
		fmt.Fprintln(p, types.ObjectString(o, p.qualifier))
	}
}

func (p *printer) named(t *types.Named) {
	fmt.Fprint(p, "type ", p.typeOf(t), " ")
	switch u := t.Underlying().(type) {
	case *types.Struct:
		fmt.Fprintln(p, "struct {")
		for f := range u.Fields() {
			if f.Exported() && f.Embedded() {
				fmt.Fprintln(p, p.typeOf(f.Type()))
			} else if f.Exported() {
				fmt.Fprintln(p, f.Name(), p.typeOf(f.Type()))
			}
		}
		if !types.Comparable(t) {
			fmt.Fprintln(p, "_ []int // not comparable")
		}
		fmt.Fprintln(p, "}")
	case *types.Interface:
		fmt.Fprintln(p, "interface {")
		for m := range u.Methods() {
			if isVisible(m) {
				fmt.Fprintln(p, p.signature(m))
			}
		}
		fmt.Fprintln(p, "}")
	default:
		fmt.Fprintln(p, p.typeOf(u))
	}
	for m := range t.Methods() {
		if isVisible(m) {
			fmt.Fprintf(p, "func (%s) %s\n", p.typeOf(m.Signature().Recv().Type()), p.signature(m))
		}
	}
}

// isVisible is also true of an unexported method that may seal an interface.
func isVisible(m *types.Func) bool {
	return m.Exported() || m.Signature().Params().Len()+m.Signature().Results().Len() == 0
}
