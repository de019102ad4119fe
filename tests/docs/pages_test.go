package docs

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
	"github.com/livestache/livestache/tests/internal/repo"
)

type page struct {
	path string
	markdown.Page
}

// at names a line of the page, as a subtest's name.
func (p page) at(line int) string { return fmt.Sprintf("%s:%d", filepath.Base(p.path), line) }

func readPage(path string) (page, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return page{}, err
	}
	parsed, err := markdown.Parse(string(text))
	return page{path, parsed}, err
}

func pages(t *testing.T) []page {
	t.Helper()
	root := repo.Root(t)
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	var all []page
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		if p, err := readPage(path); assert.NoError(t, err, path) {
			all = append(all, p)
		}
	}
	return all
}

func TestLinksResolve(t *testing.T) {
	for _, p := range pages(t) {
		for _, link := range p.Links {
			assert.NoError(t, followLink(p.path, link.Target), p.at(link.Line))
		}
	}
}

func followLink(from, link string) error {
	target, err := url.Parse(link)
	if err != nil || target.IsAbs() {
		return err
	}
	path := from
	if target.Path != "" {
		path = filepath.Join(filepath.Dir(from), target.Path)
	}
	if target.Fragment == "" || filepath.Ext(path) != ".md" {
		_, err := os.Stat(path)
		return err
	}
	linked, err := readPage(path)
	if err == nil && !slices.Contains(linked.Anchors, target.Fragment) {
		return fmt.Errorf("%s has no heading #%s, only %v", filepath.Base(path), target.Fragment, linked.Anchors)
	}
	return err
}

func TestBrokenLinksAreNoticed(t *testing.T) {
	from := filepath.Join(t.TempDir(), "page.md")
	require.NoError(t, os.WriteFile(from, []byte("# Top\n"), 0o644))

	assert.NoError(t, followLink(from, "page.md#top"))
	assert.ErrorIs(t, followLink(from, "other.md"), os.ErrNotExist)
	assert.ErrorContains(t, followLink(from, "#bottom"), "no heading #bottom")
}
