// Package markdown reads as much of a Markdown page as the tests of the docs need.
package markdown

import (
	"fmt"
	"regexp"
	"strings"
)

// A Page is the code blocks, links and headings of a document.
type Page struct {
	Blocks  []Block
	Links   []Link
	Anchors []string // of the headings, as GitHub spells them
}

// A Block is a fenced code block.
type Block struct {
	Language string
	Text     string // ends in a newline, unless it is empty
	Line     int    // of the first line of Text
	Section  string // the anchor of the heading above it
}

// A Link is a link or an image.
type Link struct {
	Target string
	Line   int
}

var (
	fence     = regexp.MustCompile("^(\\s*)(`{3,}|~{3,})\\s*([^\\s`]*)[^`]*$")
	heading   = regexp.MustCompile(`^#+\s+(.*)`)
	codeSpan  = regexp.MustCompile("``.*?``|`[^`]*`")
	link      = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)|^\[[^\]^]+\]:\s+(\S+)|<(?:img|a)\s[^>]*(?:src|href)="([^"]+)"`)
	notInSlug = regexp.MustCompile(`[^\p{L}\p{N}_ -]`)
)

// Parse reads a document. A fence that is never closed is an error.
func Parse(text string) (Page, error) {
	var page Page
	var section string
	headings := map[string]int{}
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i := 0; i < len(lines); i++ {
		if opening := fence.FindStringSubmatch(lines[i]); opening != nil {
			indent, marker := opening[1], opening[2]
			block := Block{Language: opening[3], Line: i + 2, Section: section}
			var body strings.Builder
			for i++; i < len(lines) && !closes(lines[i], marker); i++ {
				body.WriteString(strings.TrimPrefix(lines[i], indent) + "\n")
			}
			if i == len(lines) {
				return Page{}, fmt.Errorf("line %d: the code block is never closed", block.Line-1)
			}
			block.Text = body.String()
			page.Blocks = append(page.Blocks, block)
			continue
		}
		if title := heading.FindStringSubmatch(lines[i]); title != nil {
			slug := strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(strings.TrimSpace(title[1])), ""), " ", "-")
			section = slug
			if headings[slug] > 0 {
				section = fmt.Sprint(slug, "-", headings[slug])
			}
			headings[slug]++
			page.Anchors = append(page.Anchors, section)
		}
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(lines[i], ""), -1) {
			page.Links = append(page.Links, Link{strings.Join(match[1:], ""), i + 1})
		}
	}
	return page, nil
}

func closes(line, marker string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, marker) && strings.Trim(line, marker[:1]) == ""
}

// Code returns the first code block in a language under a heading.
func (p Page) Code(section, language string) (text string, ok bool) {
	for _, block := range p.Blocks {
		if block.Section == section && block.Language == language {
			return block.Text, true
		}
	}
	return "", false
}
