package remote

import (
	"errors"
	"fmt"

	"github.com/livestache/livestache/observe"
)

// ErrRedirected is the result of a write that was redirected in a way which does not show that it was carried out, as
// to a login page.
var ErrRedirected = errors.New("the write may not have happened, since it was redirected")

func isWrite(method string) bool { return method != "GET" && method != "HEAD" }

func redirectedTo(url string) error { return fmt.Errorf("%w to %s", ErrRedirected, url) }

// checkRedirected vets the reply from url, to which a request was redirected. A page is no answer to a write.
func checkRedirected(method, url string, response *Response) error {
	if !isWrite(method) || response.Status/100 != 2 || len(response.Body) == 0 {
		return nil
	}
	if _, err := observe.FromJSON(response.Body); err != nil {
		return redirectedTo(url)
	}
	return nil
}
