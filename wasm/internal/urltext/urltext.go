// Package urltext brings the URLs that browsers accept into a form that net/url keeps as it is.
package urltext

import "strings"

// Escape percent-encodes what https://url.spec.whatwg.org/#percent-encoded-bytes does in the path and query of a URL,
// which may be relative. It also encodes what net/url refuses, such as the last character of "/sale/100%", or would
// take as a reason to encode a path anew, which loses an escaped slash.
func Escape(url string) string {
	url = strings.TrimFunc(url, func(r rune) bool { return r <= ' ' })
	url, fragment, hasFragment := strings.Cut(url, "#")
	url, query, hasQuery := strings.Cut(url, "?")
	path := url[pathStart(url):]
	url = url[:len(url)-len(path)] + escape(path, "\"<>\\^`{|}")
	if hasQuery {
		url += "?" + escape(query, `"<>'`)
	}
	if hasFragment {
		url += "#" + escape(fragment, "")
	}
	return url
}

// pathStart returns the length of the scheme and host.
func pathStart(url string) int {
	scheme, rest, ok := strings.Cut(url, "//")
	if !ok || scheme != "" && (!strings.HasSuffix(scheme, ":") || strings.Contains(scheme, "/")) {
		return 0
	}
	host, _, _ := strings.Cut(rest, "/")
	return len(scheme) + len("//") + len(host)
}

func escape(text, unsafe string) string {
	const hex = "0123456789ABCDEF"
	var out strings.Builder
	for i := range len(text) {
		c := text[i]
		stray := c == '%' && (i+2 >= len(text) || strings.Trim(text[i+1:i+3], hex+"abcdef") != "")
		switch {
		case c == '\t' || c == '\n' || c == '\r':
		case c <= ' ' || c > '~' || stray || strings.IndexByte(unsafe, c) >= 0:
			out.Write([]byte{'%', hex[c>>4], hex[c&15]})
		default:
			out.WriteByte(c)
		}
	}
	return out.String()
}
