package configdoc

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

const (
	module = "github.com/lexfed/lexfed/"
	root   = "../../.."
)

// A source reads type declarations from the repository. Reflection would not do:
// main packages cannot be imported, and it does not see comments.
type source struct {
	*testing.T
	packages map[string]map[string]goType
}

// A goType is a type expression, with the place that gives its names their meaning.
type goType struct {
	expr ast.Expr
	dir  string
	file *ast.File
}

type field struct {
	name     string
	embedded bool
	tag      reflect.StructTag
	comment  string
	goType
}

func (t goType) with(expr ast.Expr) goType { return goType{expr, t.dir, t.file} }

func (s source) declarations(dir string) map[string]goType {
	if s.packages[dir] != nil {
		return s.packages[dir]
	}
	declared := map[string]goType{}
	names, _ := filepath.Glob(filepath.Join(root, dir, "*.go"))
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			s.Fatal(err)
		}
		ast.Inspect(file, func(node ast.Node) bool {
			if spec, ok := node.(*ast.TypeSpec); ok {
				declared[spec.Name.Name] = goType{spec.Type, dir, file}
			}
			_, isFunction := node.(*ast.FuncDecl)
			return !isFunction
		})
	}
	s.packages[dir] = declared
	return declared
}

// resolve follows pointers and the names of our own types. It returns the last name, as "package.Type".
func (s source) resolve(t goType) (name string, underlying goType) {
	for {
		var dir, local string
		switch expr := t.expr.(type) {
		case *ast.StarExpr:
			t = t.with(expr.X)
			continue
		case *ast.Ident:
			dir, local = t.dir, expr.Name
		case *ast.SelectorExpr:
			dir = importedDir(t.file, expr.X.(*ast.Ident).Name)
			local = expr.Sel.Name
		}
		declared, ours := s.declarations(dir)[local]
		if !ours {
			return name, t
		}
		name, t = path.Base(dir)+"."+local, declared
	}
}

// importedDir returns the directory of an imported package, or "" if it is not one of ours.
func importedDir(file *ast.File, name string) string {
	for _, spec := range file.Imports {
		dir, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
		if ours && (spec.Name == nil && path.Base(dir) == name || spec.Name != nil && spec.Name.Name == name) {
			return dir
		}
	}
	return ""
}

// fields returns nil unless t is one of our structs.
func (s source) fields(t goType) (fields []field) {
	_, t = s.resolve(t)
	structure, ok := t.expr.(*ast.StructType)
	if !ok {
		return nil
	}
	for _, declared := range structure.Fields.List {
		f := field{goType: t.with(declared.Type), comment: strings.Join(strings.Fields(declared.Doc.Text()+declared.Comment.Text()), " ")}
		if declared.Tag != nil {
			tag, _ := strconv.Unquote(declared.Tag.Value)
			f.tag = reflect.StructTag(tag)
		}
		if len(declared.Names) == 0 {
			f.embedded = true
			fields = append(fields, f)
		}
		for _, name := range declared.Names {
			if name.IsExported() {
				f.name = name.Name
				fields = append(fields, f)
			}
		}
	}
	return fields
}
