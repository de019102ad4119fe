package main

import (
	"encoding/binary"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
)

func utf16LE(text string) string {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+text)))
	return string(data)
}

var renderFiles = files{
	"data.json":            `{"name": "<Zoë>", "id": 4200000, "pairs": {"b": 1, "a": 2}}`,
	"hello.stache":         "Hi {{name}}",
	"-dash.stache":         "dash",
	"order.stache":         "{{id}} {{#each pairs}}{{@key}}{{/each}}",
	"link.stache":          `<a href="{{url}}">`,
	"typo.stache":          "before\n{{nmae}}",
	"row.stache":           "the wrong row",
	"views/page.mustache":  "{{>row}}",
	"views/row.mustache":   "row {{id}}",
	"views/row.part":       "part {{id}}",
	"views/deep/up.stache": "{{>../../hello}} {{>/hello}}",
	"views/outer.stache":   "{{>broken}}",
	"views/broken.stache":  "\n {{#open}}",
	"windows.stache":       utf16LE("{{#id}}\r\n{{>bom}}\r\n{{/id}}\r\n"),
	"bom.stache":           "\ufeffé {{name}}\r\n",
	"windows.json":         utf16LE("{\r\n\"id\": 1, \"name\": \"Zoë\"}\r\n"),
	"latin1.stache":        "caf\xe9",
	"latin1.json":          "{\"name\": \"caf\xe9\"}",
	"broken.json":          "{\n\"name\": }",
}

func TestRender(t *testing.T) {
	enter(t, renderFiles)
	const stdin = `{"name": "Ada", "url": "javascript:go"}`
	for commandLine, want := range map[string]string{
		"hello.stache":                             "Hi ",
		"hello.stache data.json":                   "Hi &lt;Zoë&gt;",
		"hello.stache -":                           "Hi Ada",
		"-mode text hello.stache data.json":        "Hi <Zoë>",
		"hello.stache --mode=text data.json":       "Hi <Zoë>",
		"link.stache - -mode classic":              `<a href="javascript:go">`,
		"-- -dash.stache":                          "dash",
		"order.stache data.json":                   "4200000 ba",
		"typo.stache data.json":                    "before\n",
		"views/page.mustache data.json":            "row 4200000",
		"views/page.mustache data.json -ext part":  "part 4200000",
		"views/page.mustache data.json -ext .part": "part 4200000",
		"views/deep/up.stache - -root .":           "Hi Ada Hi Ada",
		"windows.stache windows.json":              "é Zoë\n",
	} {
		assert.Equal(t, outcome{exitOK, want, ""}, execute(t, "render "+commandLine, stdin), commandLine)
	}
}

func TestRenderErrors(t *testing.T) {
	enter(t, renderFiles)
	for commandLine, want := range map[string]string{
		"missing.stache":                `^missing\.stache: `,
		"views":                         `^views: is a folder`,
		"hello.stache missing.json":     `missing\.json`,
		"hello.stache broken.json":      `^broken\.json:.*2`,
		"hello.stache -":                `^standard input:`,
		"hello.stache -root views":      `not under the root views`,
		"typo.stache data.json -strict": `^typo\.stache:2:\d+: .*nmae`,
		"views/outer.stache":            `^views/broken\.stache:2:2: `,
		"views/deep/up.stache -strict":  `^views/deep/up\.stache:1:1: `,
		"latin1.stache":                 `latin1\.stache.*UTF-8`,
		"hello.stache latin1.json":      `^latin1\.json:.*UTF-8`,
	} {
		got := execute(t, "render "+commandLine, "")
		assert.Equal(t, exitFailed, got.status, commandLine)
		assert.Regexp(t, want, got.stderr, commandLine)
		assert.Empty(t, got.stdout, commandLine)
	}
}
