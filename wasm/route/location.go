package route

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/livestache/livestache/wasm/internal/urltext"
)

// A Location is an address within the program, and the route that it leads to. Its maps must not be changed.
type Location struct {
	Path     string // escaped, as in "/people/Zo%C3%AB"
	Query    url.Values
	Fragment string

	Name    string            // of the route, or else of the nearest around it that has one
	Pattern string            // of the route, after those around it; empty if no route matches
	Params  map[string]string // the values of the pattern's wildcards, unescaped

	rawQuery string // in the order in which it was written
	page     *Page
}

// String returns the path, query and fragment, which [Router.Navigate] accepts.
func (l Location) String() string {
	return l.Path + (&url.URL{RawQuery: l.rawQuery, Fragment: l.Fragment}).String()
}

// pages returns those of the route and the routes around it, from the outside in.
func (l Location) pages() []*Page {
	if l.page == nil {
		return nil
	}
	return l.page.lineage
}

// resolve returns where a link leads from l, with no route yet.
func (l Location) resolve(link string) (Location, error) {
	target, err := url.Parse(urltext.Escape(link))
	if err != nil {
		return Location{}, fmt.Errorf("route: %w", err)
	}
	if target.Scheme != "" || strings.HasPrefix(strings.TrimSpace(link), "//") || target.Host != "" {
		return Location{}, fmt.Errorf("route: %q leads out of the program: give only a path, query and fragment", link)
	}
	base := &url.URL{Path: unescape(l.Path), RawPath: l.Path, RawQuery: l.rawQuery}
	target = base.ResolveReference(target)
	return Location{
		Path:  "/" + strings.TrimLeft(target.EscapedPath(), "/"),
		Query: parseQuery(target.RawQuery), rawQuery: target.RawQuery, Fragment: target.Fragment,
	}, nil
}

// isAt reports whether l is at an address, however that is escaped.
func (l Location) isAt(address string) bool {
	other, err := Location{}.resolve(address)
	return err == nil && other.String() == l.String()
}

// parseQuery takes a semicolon as text, as browsers do.
func parseQuery(raw string) url.Values {
	query, _ := url.ParseQuery(strings.ReplaceAll(raw, ";", "%3B")) // stray percent signs have been escaped
	return query
}
