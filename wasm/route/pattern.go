package route

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

// A pattern is a parsed path pattern.
type pattern []segment

type segment struct {
	kind kind
	text string // a literal unescaped, which is empty for {$}; or a wildcard's name, which is empty for a final slash
}

// A kind is what a segment matches, from the most specific to the least.
type kind uint8

const (
	literal kind = iota
	single
	rest
)

func parsePattern(text string) (pattern, error) {
	if !strings.HasPrefix(text, "/") {
		return nil, fmt.Errorf("route: the pattern %q does not begin with a slash", text)
	}
	parts := strings.Split(text[1:], "/")
	p := make(pattern, 0, len(parts))
	for i, part := range parts {
		s, err := parseSegment(part, i == len(parts)-1)
		sameName := func(other segment) bool { return other.kind != literal && other.text == s.text }
		if err == nil && s.kind != literal && slices.ContainsFunc(p, sameName) {
			err = errors.New("repeats a name")
		}
		if err != nil {
			return nil, fmt.Errorf("route: in the pattern %q, the segment %q %w", text, part, err)
		}
		p = append(p, s)
	}
	return p, nil
}

func parseSegment(part string, last bool) (segment, error) {
	inner, opens := strings.CutPrefix(part, "{")
	inner, closes := strings.CutSuffix(inner, "}")
	name, dots := strings.CutSuffix(inner, "...")
	switch {
	case part == "" && last:
		return segment{kind: rest}, nil
	case part == "" || part == "." || part == ".." || strings.ContainsAny(part, "?#"):
		return segment{}, errors.New("can never match a path")
	case !strings.ContainsAny(part, "{}"):
		return segment{literal, unescape(part)}, nil
	case !opens || !closes:
		return segment{}, errors.New("must be a wildcard as a whole, such as {id}")
	case (inner == "$" || dots) && !last:
		return segment{}, errors.New("must be the last")
	case inner == "$":
		return segment{kind: literal}, nil
	case !isName(name):
		return segment{}, errors.New("needs a name of letters, digits and underscores")
	case dots:
		return segment{rest, name}, nil
	}
	return segment{single, name}, nil
}

func isName(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

// unescape keeps text in which a percent sign stands for itself.
func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// match returns the wildcards' values if p matches an escaped path.
func (p pattern) match(path string) (params map[string]string, ok bool) {
	parts := strings.Split(path, "/")[1:]
	if len(parts) < len(p) || len(parts) > len(p) && !p.takesRest() {
		return nil, false
	}
	params = map[string]string{}
	for i, s := range p {
		switch value := unescape(parts[i]); {
		case s.kind == literal && value != s.text, s.kind == single && value == "":
			return nil, false
		case s.kind == single:
			params[s.text] = value
		case s.kind == rest && s.text != "":
			params[s.text] = unescape(strings.Join(parts[i:], "/"))
		}
	}
	return params, true
}

func (p pattern) takesRest() bool { return p[len(p)-1].kind == rest }

// fitsExactly reports whether p, which matches path, has nothing left over for its rest.
func (p pattern) fitsExactly(path string) bool {
	return !p.takesRest() || strings.HasSuffix(path, "/") && strings.Count(path, "/") == len(p)
}

// compare puts more specific patterns first. It returns 0 for two that match the same paths.
func (p pattern) compare(other pattern) int {
	return slices.CompareFunc(p, other, func(a, b segment) int {
		if a.kind == literal && b.kind == literal {
			return strings.Compare(a.text, b.text)
		}
		return int(a.kind) - int(b.kind)
	})
}

// names returns those of the wildcards, in order.
func (p pattern) names() (names []string) {
	for _, s := range p {
		if s.kind != literal && s.text != "" {
			names = append(names, s.text)
		}
	}
	return names
}

// fill returns the escaped path that p matches with params.
func (p pattern) fill(params map[string]string) string {
	var path strings.Builder
	for _, s := range p {
		parts := []string{s.text}
		switch s.kind {
		case single:
			parts[0] = params[s.text]
		case rest:
			parts = strings.Split(params[s.text], "/")
		}
		for _, part := range parts {
			path.WriteString("/" + url.PathEscape(part))
		}
	}
	// With two slashes in front, a link would take the first value for a host.
	return "/" + strings.TrimLeft(path.String(), "/")
}
