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
	"views/latin1.stache":  "\n\xe9",
	"views/legacy.stache":  "{{>latin1}}",
	"views/link.stache":    `<a href="{{url}}">`,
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
		"views/link.stache - -mode classic":        `<a href="javascript:go">`,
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
		"hello.stache missing.json":     `^missing\.json: `,
		"hello.stache broken.json":      `^broken\.json:2:9: expected a value`,
		"hello.stache -":                `^standard input:`,
		"hello.stache -root views":      `not under the root views`,
		"typo.stache data.json -strict": `^typo\.stache:2:\d+: .*nmae`,
		"views/outer.stache":            `^views/broken\.stache:2:2: `,
		"views/deep/up.stache -strict":  `^views/deep/up\.stache:1:1: `,
		"latin1.stache":                 `^latin1\.stache:1:4: .*Windows-1252`,
		"views/latin1.stache":           `^views/latin1\.stache:2:1: .*Windows-1252`,
		"views/legacy.stache":           `^views/legacy\.stache:1:1: partial "latin1": line 2, column 1: .*Windows-1252`,
		"hello.stache latin1.json":      `^latin1\.json:1:14: .*Windows-1252`,
	} {
		got := execute(t, "render "+commandLine, "")
		assert.Equal(t, exitFailed, got.status, commandLine)
		assert.Regexp(t, want, got.stderr, commandLine)
		assert.Empty(t, got.stdout, commandLine)
	}
}

func TestRefusedDataIsAWarning(t *testing.T) {
	enter(t, renderFiles)

	got := execute(t, "render views/link.stache -", `{"url": "javascript:go"}`)

	assert.Equal(t, exitOK, got.status)
	assert.Equal(t, `<a href="about:invalid#stache-refused">`, got.stdout)
	assert.Regexp(t, `^views/link\.stache:1:10: refused the URL`, got.stderr)
}
