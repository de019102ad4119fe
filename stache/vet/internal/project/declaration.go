package project

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"

	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// Locate returns where something is declared.
func (p *Project) Locate(object types.Object) source.Position {
	for _, pl := range p.platforms {
		for pkg := range flow.Reachable(pl.program.Packages) {
			if pkg == object.Pkg() {
				at := pl.program.Position(object.Pos())
				at.File = pl.Locate(pkg, at.File)
				return at
			}
		}
	}
	return source.Position{}
}

// A declaration is a name in a file.
type declaration struct {
	name string
	line int
}

// Comment returns the comment on a field, function or type, which may be nil. It reads the source, since export data
// has none.
func (p *Project) Comment(object types.Object) string {
	if object == nil {
		return ""
	}
	at := p.Locate(object)
	if p.comments[at.File] == nil {
		data, _ := p.platforms[0].program.Overlay.Bytes(at.File) // a file that is gone has no comments
		p.comments[at.File] = commentsIn(string(data))
	}
	return p.comments[at.File][declaration{object.Name(), at.Line}]
}

func commentsIn(code string) map[declaration]string {
	comments, files := map[declaration]string{}, token.NewFileSet()
	note := func(comment *ast.CommentGroup, names ...*ast.Ident) {
		for _, name := range names {
			comments[declaration{name.Name, source.PositionOf(files, name.Pos()).Line}] = strings.TrimSpace(comment.Text())
		}
	}
	file, _ := parser.ParseFile(files, "", code, parser.ParseComments|parser.SkipObjectResolution) // a part is of use too
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.Field:
			note(cmp.Or(n.Doc, n.Comment), n.Names...)
		case *ast.FuncDecl:
			note(n.Doc, n.Name)
		case *ast.GenDecl:
			for _, spec := range n.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok {
					note(cmp.Or(spec.Doc, n.Doc), spec.Name)
				}
			}
		}
	}
	return comments
}
