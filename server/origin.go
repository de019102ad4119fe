package server

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// An origin is in lower case, and has no port that its scheme implies. Its host may start with "*.".
type origin struct{ scheme, host string }

func parseOrigin(text string) (origin, error) {
	u, err := url.Parse(strings.ToLower(text))
	if err != nil || u.Scheme == "" || u.Host == "" || u.User != nil || strings.Trim(u.RequestURI(), "/") != "" ||
		strings.Contains(strings.TrimPrefix(u.Host, "*."), "*") {
		return origin{}, fmt.Errorf(`%q is not an origin such as "https://shop.example" or "https://*.shop.example"`, text)
	}
	implied := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	return origin{u.Scheme, strings.TrimSuffix(u.Host, implied)}, nil
}

func (o origin) String() string { return o.scheme + "://" + o.host }

func (o origin) covers(other origin) bool {
	parent, isPattern := strings.CutPrefix(o.host, "*")
	return o == other || isPattern && o.scheme == other.scheme && strings.HasSuffix(other.host, parent)
}

// checkOrigin keeps other sites' pages from using their visitors' cookies. A request with no Origin is not a page's.
func (h *Handler) checkOrigin(r *http.Request) error {
	header := r.Header.Get("Origin")
	if header == "" {
		return nil
	}
	from, err := parseOrigin(header)
	own, _ := parseOrigin(from.scheme + "://" + r.Host) // a proxy may have ended TLS, so the scheme is not known
	if err == nil && (from == own || slices.ContainsFunc(h.origins, func(o origin) bool { return o.covers(from) })) {
		return nil
	}
	return fmt.Errorf("the page's origin %q is neither of the request's host %q nor among those of server.WithOrigins, %v",
		header, r.Host, h.origins)
}
