package hydrate_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/hydrate"
)

func ExampleRender() {
	type profile struct {
		Name     observe.Value[string] `json:"name"`
		Password string                `json:"-"`
	}
	ada := &profile{Password: "secret"}
	ada.Name.Set("Ada")

	content, err := hydrate.Render(stache.MustCompile(`<h1>{{name}}</h1>`), ada)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf(`<div id="profile">%s</div>`, content)
	// Output: <div id="profile"><script type="application/json" data-stache-state>{"name":"Ada"}</script><h1>Ada</h1></div>
}

func TestDataCannotEndItsScript(t *testing.T) {
	for _, text := range []string{"</script><b>", "<!--<script>", "</SCRIPT >", "]]>&amp;", "\u2028\r\n\x00"} {
		content, err := hydrate.Render(stache.MustCompile(""), map[string]string{text: text})
		require.NoError(t, err)
		_, state, _ := strings.Cut(strings.TrimSuffix(string(content), "</script>"), ">")
		assert.False(t, strings.ContainsAny(state, "<>&\r\x00"), state)
		var back map[string]string
		require.NoError(t, observe.DecodeJSON([]byte(state), &back))
		assert.Equal(t, map[string]string{text: text}, back)
	}
}

func TestAFailureGivesNoMarkup(t *testing.T) {
	cyclic := map[string]any{}
	cyclic["self"] = cyclic
	content, err := hydrate.Render(stache.MustCompile("text"), cyclic)
	assert.ErrorContains(t, err, "embedding the state")
	assert.Empty(t, content)

	content, err = hydrate.Render(stache.MustCompile("text {{missing}}", stache.WithStrict()), map[string]any{})
	assert.ErrorContains(t, err, "missing")
	assert.Empty(t, content)
}
