package main

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCheck(t *testing.T) {
	enter(t, files{
		"good/page.stache":             "{{>parts/header}}{{myHelper title}}{{>parts/footer}}",
		"good/parts/header.stache":     "<main>",
		"good/parts/footer.stache":     "</main>",
		"good/.draft.stache":           "{{#open}}",
		"good/node_modules/lib.stache": "{{#open}}",
		"bad/two.stache":               "{{#if a}}x{{/each}}\n\n{{#open}}",
		"bad/user.stache":              "{{>two}}",
		"loop/a.stache":                "{{#a}}{{>b}}{{/a}}{{#open}}",
		"loop/b.stache":                "{{#b}}{{>a}}{{/b}}",
		"lost.stache":                  "{{>nowhere}}",
		"inline.stache":                "{{=row}}x{{/row}}{{>row}}{{>*name}}",
		"old/latin1.stache":            "\ncaf\xe9",
		"old/utf16.stache":             utf16LE("é\r\n\t{{#open}}\r\n"),
		"mail/note.txt":                "</div> {{text}}",
	})
	position := regexp.MustCompile(`(?m)^[\w/.]+:(\d+:\d+:)?`)
	for commandLine, want := range map[string][]string{
		"good": nil,
		"good/parts/footer.stache good/page.stache": nil,
		"good/parts/footer.stache":                  {"good/parts/footer.stache:1:1:"},
		"bad/two.stache":                            {"bad/two.stache:1:11:", "bad/two.stache:3:1:"},
		"bad":                                       {"bad/two.stache:1:11:", "bad/two.stache:3:1:"},
		"loop":                                      {"loop/a.stache:1:19:"},
		"lost.stache":                               nil,
		"absent.stache lost.stache -strict":         {"absent.stache:", "lost.stache:1:1:"},
		"good inline.stache -strict":                nil,
		"old":                                       {"old/latin1.stache:2:4:", "old/utf16.stache:2:2:"},
		"mail":                                      {"mail:"},
		"mail -ext txt":                             {"mail/note.txt:1:1:"},
		"mail -ext txt -mode text":                  nil,
	} {
		got := execute(t, "check "+commandLine, "")
		assert.Equal(t, want, position.FindAllString(got.stderr, -1), "%s\n%s", commandLine, got.stderr)
		if want == nil {
			assert.Equal(t, outcome{status: exitOK}, got, commandLine)
		} else {
			assert.Equal(t, exitFailed, got.status, commandLine)
		}
	}
}
