// Package accept reads what a request says that its client can take.
package accept

import (
	"net/http"
	"strconv"
	"strings"
)

// Encoding reports whether the client takes a content coding, such as "gzip".
func Encoding(r *http.Request, coding string) (accepted bool) {
	for offer := range strings.SplitSeq(strings.ToLower(strings.Join(r.Header.Values("Accept-Encoding"), ",")), ",") {
		name, weight, _ := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q=")
		q, err := strconv.ParseFloat(weight, 64)
		wanted := err != nil || q > 0
		switch name {
		case coding:
			return wanted
		case "*":
			accepted = wanted
		}
	}
	return accepted
}
