package check

import (
	"path"
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// An env is what the callers of a partial have given it.
type env struct {
	outer     *env
	visible   *syntax.Defined
	overrides []*syntax.Node
}

// An inclusion is a partial that is being walked.
type inclusion struct {
	outer   *inclusion
	body    *syntax.Body
	context string
	depth   int
}

// maxInclusions stops a partial whose context has a new type each time round.
const maxInclusions = 50

func (s site) partial() []*branch {
	n, f := s.node, s.frame
	if n.Context != nil {
		f.scope = f.scope.push(s.eval(n.Context))
	}
	body := s.partialBody()
	if body == nil {
		return nil
	}
	f.env, f.renewed = &env{f.env, n.Visible, n.Overrides}, f.renewed || s.reading.changes
	f.included = &inclusion{outer: s.included, body: body, context: signature(*f.scope.nearestContext().context)}
	for outer := s.included; outer != nil; outer = outer.outer {
		f.included.depth++
		// Coming round with the same context, a partial finds all that it found before. A layout may be used inside itself.
		if outer.body == body && outer.context == f.included.context && n.Overrides == nil || f.included.depth > maxInclusions {
			return nil
		}
	}
	return []*branch{s.walk(body, f)}
}

// partialBody returns what a partial tag includes, or nil if that cannot be known.
func (s site) partialBody() *syntax.Body {
	n := s.node
	if n.Expr != nil {
		s.eval(n.Expr)
		s.skip(n.Pos, "data names the partial")
		return nil
	}
	at := syntax.Pos{File: n.File, Offset: n.Offset + max(0, strings.Index(n.Text, n.Name))}
	if strings.Contains(n.Name, cursor) {
		s.offerPartials()
		return nil
	}
	body := n.Target
	for e := s.env; e != nil && !n.Inline; e = e.outer {
		if defined := e.visible.Find(n.Name); defined != nil {
			body = defined
			break
		}
	}
	if body != nil {
		s.referToPartial(at, body)
		return body
	}
	inData := n.InData != nil && s.find(&syntax.Expr{Kind: syntax.Lookup, Name: n.Name, Offset: at.Offset}, false).presence != model.Absent
	if inData || s.MorePartials {
		s.skip(at, "the text of the partial %q is not known", n.Name)
		return nil
	}
	known := slices.DeleteFunc(s.unit.PartialNames(n), func(name string) bool { return name == n.Name })
	hint := link.Suggestion(n.Name, known)
	if file := path.Join(n.File.Dir, n.Name) + s.Extension; s.Folder != nil && !s.Folder.Has(file) {
		if _, err := s.Program.Overlay.Bytes(s.Folder.Path(file)); err == nil {
			hint = "; " + file + " is not among the embedded files"
		}
	}
	s.report(at, len(n.Name), "there is no partial %q%s", n.Name, hint)
	return nil
}

// block walks the override of the outermost caller that has one, or else the block's own body.
func (s site) block() []*branch {
	body, f := s.node.Body, s.frame
	for e := s.env; e != nil; e = e.outer {
		for _, override := range e.overrides {
			if override.Name == s.node.Name {
				body, f.env = override.Body, e.outer
			}
		}
	}
	return []*branch{s.walk(body, f)}
}
