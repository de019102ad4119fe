package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/internal/syntax"
)

const maxNesting = 8

func parse(source string) (*syntax.Body, []syntax.Error) {
	return syntax.Parse(&syntax.File{Text: source}, syntax.Braces, maxNesting)
}

func mustParse(t *testing.T, source string) *syntax.Body {
	t.Helper()
	body, errs := parse(source)
	require.Empty(t, messages(errs), source)
	return body
}

func parseExpr(text string) (*syntax.Expr, []syntax.Error) {
	return syntax.ParseExpr(text, syntax.Pos{File: &syntax.File{Text: text}}, maxNesting)
}

// messages gives each error after its offset.
func messages(errs []syntax.Error) string {
	lines := make([]string, len(errs))
	for i, e := range errs {
		lines[i] = fmt.Sprintf("%d: %v", e.Offset, e.Err)
	}
	return strings.Join(lines, "\n")
}

// showExpr writes a literal with its type, and a call as f(a) or (f a).
func showExpr(e *syntax.Expr) string {
	name := e.Name
	if e.Receiver != nil {
		name = showExpr(e.Receiver) + "→" + name
	}
	var args []string
	for _, arg := range e.Args {
		args = append(args, showExpr(arg))
	}
	for _, pair := range e.Hash {
		args = append(args, pair.Name+"="+showExpr(pair.Value))
	}
	switch {
	case e.Kind == syntax.Literal:
		return fmt.Sprintf("%T:%v", e.Value, e.Value)
	case e.Kind == syntax.Lookup:
		return name
	case e.Parens:
		return name + "(" + strings.Join(args, " ") + ")"
	}
	return "(" + name + " " + strings.Join(args, " ") + ")"
}

// show writes text as it is, and each tag in square brackets with its branches after bars.
func show(body *syntax.Body) string {
	var out strings.Builder
	for _, n := range body.Nodes {
		if n.Kind == syntax.Text {
			out.WriteString(n.Text)
			continue
		}
		sigil := map[syntax.Kind]string{syntax.Section: "#", syntax.Partial: ">", syntax.Block: "$", syntax.Definition: "="}[n.Kind]
		if n.Raw {
			sigil += "&"
		}
		out.WriteString("[" + strings.ReplaceAll(n.Indent, " ", "·") + sigil + n.Name)
		if n.Expr != nil {
			out.WriteString(showExpr(n.Expr))
		}
		if n.Context != nil {
			out.WriteString(" with " + showExpr(n.Context))
		}
		if n.Aliases != nil {
			out.WriteString(" as " + strings.Join(n.Aliases, ","))
		}
		for _, branch := range []*syntax.Body{n.Body, n.Else} {
			if branch != nil {
				out.WriteString("|" + show(branch))
			}
		}
		out.WriteString(show(&syntax.Body{Nodes: n.Overrides}) + "]")
	}
	return out.String()
}
