package remote

import (
	"context"

	"github.com/livestache/livestache/observe/charset"
	"github.com/livestache/livestache/stache"
)

// Template fetches a template and compiles it, with the URL as its name unless opts give another. Like a file, it may
// have a byte-order mark or be in UTF-16. Its partials come from opts.
//
// A template is code: it can call the model's methods and print raw HTML. Fetch only your own.
func (c *Client) Template(ctx context.Context, url string, opts ...stache.Option) (*stache.Template, error) {
	reply, err := c.send(ctx, Request{Method: "GET", URL: url, Header: map[string]string{}})
	if err != nil {
		return nil, err
	}
	source, err := charset.Decode(reply.Body)
	if err != nil {
		return nil, failed("GET", c.resolve(url), err)
	}
	return stache.Compile(source, append([]stache.Option{stache.WithName(url)}, opts...)...)
}
