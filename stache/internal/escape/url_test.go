package escape_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache/internal/escape"
)

func TestURLs(t *testing.T) {
	for _, c := range []struct {
		link, image bool
		urls        []string
	}{
		{true, true, []string{"", "a.png", "/a:b", "?a:b", "#a:b", "//example.com", ":a", "1a:b", "é:b", "HTTPS://example.com", " http:a", "mailto:a@example.com", "tel:+1"}},
		{false, true, []string{"data:image/png;base64,AAAA", "DATA:Image/gif,a"}},
		{false, false, []string{
			"javascript:a", "JavaScript:a", " \x01javascript:a", "java\tscr\nipt\r:a", "vbscript:a", "data:text/html,a", "data:", "blob:a", "web+a.b-1:c",
		}},
	} {
		for _, url := range c.urls {
			assert.Equal(t, c.link, escape.URL.Safe(url), "%q", url)
			assert.Equal(t, c.image, escape.ImageURL.Safe(url), "%q", url)
			for _, before := range []string{"", "a.png 1x,", "a;", "a "} {
				assert.Equal(t, c.link, escape.URLs.Safe(before+url), "%q", before+url)
				assert.Equal(t, c.image, escape.ImageURLs.Safe(before+url), "%q", before+url)
			}
		}
	}
	assert.False(t, escape.URLs.Safe("/a\njavascript:a"))
}
