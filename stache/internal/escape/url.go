package escape

import (
	"slices"
	"strings"
)

// RefusedURL stands in for a URL that is not safe. It leads nowhere.
const RefusedURL = "about:invalid#" + Refused

// SafeURL reports whether a URL is relative, or has a scheme that runs nothing: http, https, mailto or tel. With image
// set, a data URL of an image passes too, since an image cannot run scripts.
func SafeURL(url string, image bool) bool {
	// Browsers skip leading controls and spaces, and tabs and line breaks anywhere: https://url.spec.whatwg.org/#url-parsing
	url = strings.TrimLeftFunc(url, isControlOrSpace)
	var scheme []byte
	for i := range len(url) {
		switch c := url[i]; {
		case c == '\t' || c == '\n' || c == '\r':
		case c == ':' && len(scheme) > 0:
			isImage := string(scheme) == "data" && strings.HasPrefix(strings.ToLower(url[i:min(i+7, len(url))]), ":image/")
			return image && isImage || slices.Contains([]string{"http", "https", "mailto", "tel"}, string(scheme))
		case 'a' <= c|0x20 && c|0x20 <= 'z':
			scheme = append(scheme, c|0x20)
		case len(scheme) > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
			scheme = append(scheme, c)
		default:
			return true
		}
	}
	return true
}

func isControlOrSpace(r rune) bool { return r <= ' ' }

// SafeURLs is [SafeURL] for each word of a list, such as a srcset or the values of an SVG animation.
func SafeURLs(list string, image bool) bool {
	safe := func(separators string) bool {
		return !slices.ContainsFunc(strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(separators, r) }),
			func(url string) bool { return !SafeURL(url, image) })
	}
	return safe(",; ") && safe(",; \t\r\n\f")
}

// safeRefresh judges the URL in what could be a refresh. Where that is more likely prose, as "3, note: x" is, only
// schemes that run code fail: https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps
func safeRefresh(content string) bool {
	const spaces = " \t\r\n\f"
	content = strings.ToLower(strings.TrimLeft(content, spaces))
	rest := strings.TrimLeft(content, "0123456789.")
	if rest == content {
		return true
	}
	rest, isLabelled := strings.CutPrefix(strings.TrimLeft(rest, spaces+";,"), "url")
	url := strings.TrimLeft(rest, spaces+`='"`)
	scheme, _, _ := strings.Cut(urlBreaks.Replace(url), ":")
	return SafeURL(url, false) || !isLabelled && !strings.HasSuffix(scheme, "script") && !strings.HasSuffix(scheme, "data")
}
