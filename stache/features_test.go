package stache_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/stache"
)

// A server sends its script before it renders, so compiling must find all that a template can need.
func TestCompilingFindsTheFeaturesOfATemplate(t *testing.T) {
	const needy = `<input type="{{kind}}" transition:fade>`
	for _, source := range []string{
		needy,
		`{{#a}}{{else}}` + needy + `{{/a}}`,
		`{{#a}}<div>{{/a}}` + needy + `{{#a}}</div>{{/a}}`,
		`{{#a}}<div>` + needy + `{{/a}}`,
		`<h{{level}}>{{#a}}` + needy + `{{/a}}</h{{level}}>`,
		`<input {{#a}}type="{{kind}}" transition:fade{{/a}}>`,
		`{{=row}}` + needy + `{{/row}}{{>*name}}`,
		`{{=row}}` + needy + `{{/row}}{{>nameInData}}`,
		`{{#a}}<div>{{/a}}{{>outside}}`,
	} {
		optional.Transitions.Store(false)
		optional.Controls.Store(false)
		optional.Defaults.Store(false)
		partials := map[string]string{}
		if strings.Contains(source, "outside") {
			partials["outside"] = needy
		}
		stache.MustCompile(source, stache.WithPartials(partials))
		assert.True(t, optional.Transitions.Load() && optional.Controls.Load() && optional.Defaults.Load(), source)
	}
}

func TestAnElementThatDataNamesMayBeAControl(t *testing.T) {
	for source, want := range map[string]bool{`<{{kind}} muted="{{quiet}}">`: true, `<p title="{{quiet}}">{{kind}}`: false} {
		optional.Controls.Store(false)
		optional.Defaults.Store(false)
		stache.MustCompile(source)
		assert.Equal(t, []bool{want, want}, []bool{optional.Controls.Load(), optional.Defaults.Load()}, source)
	}
}
