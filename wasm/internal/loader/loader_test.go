package loader

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/page/script/scripttest"
)

func TestEveryModuleIsJoinedAndNoNameIsUsedTwice(t *testing.T) {
	scripttest.CheckNames(t, modules, os.DirFS("../../../internal/page/script"), api)
}

func TestAProgramGetsTheFeaturesThatItCanUse(t *testing.T) {
	for want, got := range map[string][]string{
		"":                                      features([]byte("binary"), map[string]bool{"button": true}),
		"transitions.js":                        features(nil, map[string]bool{"transition": true}),
		"notices.js defaults.js":                features(nil, map[string]bool{"select": true}),
		"association.js notices.js defaults.js": features([]byte("-formrestore-"), map[string]bool{}),
		"notices.js defaults.js transitions.js api.js": features(nil, nil),
	} {
		assert.Equal(t, want, strings.Join(got, " "))
	}
}

func ExampleScript() {
	fmt.Println(strings.Contains(Script(nil, nil), "\nasync function start(buildID, wasmExec, outline) {\n"))
	// Output: true
}
