package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/internal/syntax"
)

func FuzzParse(f *testing.F) {
	for _, c := range slices.Concat(templates, wrongTemplates) {
		f.Add(c.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		body, errs := parse(source)
		checkErrors(t, source, errs)
		if len(errs) > 0 {
			return
		}
		checkBody(t, source, body)
		if !strings.Contains(source, "{{") {
			require.Equal(t, source, show(body))
		}
		unspaced := strings.NewReplacer(" ", "", "·", "")
		for _, firstLine := range []bool{true, false} {
			require.Equal(t, unspaced.Replace(show(body)), unspaced.Replace(show(body.Indented(" ", firstLine))), "indenting adds only spaces")
		}
	})
}

func FuzzParseExpr(f *testing.F) {
	for _, table := range []map[string]string{expressions, wrongExpressions} {
		for text := range table {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, errs := parseExpr(text)
		checkErrors(t, text, errs)
		require.LessOrEqual(t, len(errs), 1)
		if len(errs) > 0 {
			return
		}
		checkExpr(t, e)
		padded, errs := parseExpr("\n " + text + " \t")
		require.Empty(t, messages(errs))
		require.Equal(t, showExpr(e), showExpr(padded))
	})
}

func checkErrors(t *testing.T, source string, errs []syntax.Error) {
	t.Helper()
	require.LessOrEqual(t, len(errs), syntax.MaxErrors)
	for _, e := range errs {
		require.Error(t, e.Err)
		require.True(t, 0 <= e.Offset && e.Offset <= len(source), "an error at %d", e.Offset)
	}
}

// checkBody checks what the engine relies on: nodes are in order and where they say, and have the parts of their kind.
func checkBody(t *testing.T, source string, body *syntax.Body) {
	t.Helper()
	end := 0
	for _, n := range body.Nodes {
		require.True(t, strings.HasPrefix(source[n.Offset:], n.Text), "%q is not at %d", n.Text, n.Offset)
		require.GreaterOrEqual(t, n.Offset, end, "%q overlaps the node before it", n.Text)
		end = n.Offset + len(n.Text)
		switch n.Kind {
		case syntax.Variable:
			checkExpr(t, n.Expr)
		case syntax.Section:
			checkExpr(t, n.Expr)
			checkBody(t, source, n.Body)
			checkBody(t, source, n.Else)
		case syntax.Block, syntax.Definition:
			checkBody(t, source, n.Body)
		}
	}
}

func checkExpr(t *testing.T, e *syntax.Expr) {
	t.Helper()
	require.Equal(t, e.Kind == syntax.Literal, e.Path == nil, "names, and only names, have a path")
	if e.Kind != syntax.Call {
		require.Zero(t, len(e.Args)+len(e.Hash), "only calls have arguments")
	}
	if e.Receiver != nil {
		checkExpr(t, e.Receiver)
	}
	for _, arg := range e.Args {
		checkExpr(t, arg)
	}
	for _, pair := range e.Hash {
		checkExpr(t, pair.Value)
	}
}
