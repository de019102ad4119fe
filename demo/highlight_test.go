//go:build !js

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestHighlight(t *testing.T) {
	const source = "// V is a view.\r\nvar V = f(`<b>{{n}}</b>\r\n{{`)\r\n"
	marked := ""
	for _, s := range highlight(source) {
		if s.Class != "" {
			s.Text = "[" + s.Class + " " + s.Text + "]"
		}
		marked += s.Text
	}
	assert.Equal(t, "[comment // V is a view.]\n[keyword var] V = f([string `<b>][tag {{n}}][string </b>\n{{`])\n", marked)
}
