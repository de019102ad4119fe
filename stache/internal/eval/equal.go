package eval

import (
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// equal is the built-in is and eq of two arguments. In a view, a row that differs from an observable outside it is not
// evaluated again until it may match.
func (s Site) equal(a, b *syntax.Expr) bool {
	if s.R.Live {
		if rulesOut := s.sieve(b); rulesOut != nil {
			own := s.Eval(a)
			return !rulesOut(own) && scope.Equal(own, s.Eval(b))
		}
		if rulesOut := s.sieve(a); rulesOut != nil {
			own := s.Eval(b)
			return !rulesOut(own) && scope.Equal(s.Eval(a), own)
		}
	}
	return scope.Equal(s.Eval(a), s.Eval(b))
}

func (s Site) sieve(e *syntax.Expr) func(any) bool {
	if e.Kind != syntax.Lookup || e.Receiver != nil {
		return nil
	}
	return inside.Sieve(e.Path, s.scope)
}
