package loader

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/page/script"
	"github.com/livestache/livestache/internal/page/script/scripttest"
	"github.com/livestache/livestache/wasm/internal/shrink"
)

func TestEveryModuleIsJoinedAndNoNameIsUsedTwice(t *testing.T) {
	scripttest.CheckNames(t, modules, os.DirFS("../../../internal/page/script"))
}

func TestAProgramGetsTheFeaturesThatItCanUse(t *testing.T) {
	const controls = script.Controls | script.Notices | script.Defaults
	const options = script.FormControls | script.Public | script.Shadows
	with := func(word string) *shrink.Templates { return &shrink.Templates{Words: map[string]bool{word: true}} }
	for _, c := range []struct {
		binary    string
		templates *shrink.Templates
		want      script.Features
	}{
		{"", with("button"), 0},
		{"", with("transition"), script.Transitions},
		{"", with("select"), controls},
		{"", with("slot"), script.Controls},
		{"", with("style"), script.Styles},
		{"", with("b"), script.Copies},
		{"", &shrink.Templates{Sections: true}, script.Sections},
		{"", &shrink.Templates{Modifiers: true}, script.Modifiers},
		{"", &shrink.Templates{OpenMarkup: true}, controls | script.Styles | script.Copies},
		{"widget.WithFormValue.func1", with("button"), script.FormControls | script.Modifiers | controls},
		{"main.main.WithPublic.func1 widget.WithShadow.func1", with("button"), script.Public | script.Shadows},
		{"", nil, script.All &^ options},
	} {
		assert.Equal(t, c.want|script.State, script.All&^unused([]byte(c.binary), c.templates), "%q %v", c.binary, c.templates)
	}
}

func TestTheRuntimeKeepsWhatTheBinaryOrItselfNames(t *testing.T) {
	const wasmExec = `
		if (!globalThis.crypto) { throw new Error("polyfill required"); }
		if (exited) { throw new Error("too late"); }
		fs = {pid: 1, write() { this.sync(); }, sync() {}, chmod() {}, ...{}};
		imports = {gojs: {"runtime.exit": () => {}, "js.copy": () => {}}, _gotest: {add: () => {}}};`
	trimmed, err := Runtime([]byte(wasmExec), []byte("gojs write runtime.exit add"))
	require.NoError(t, err)
	for _, kept := range []string{"too late", "pid", "write", "sync (", "runtime.exit"} {
		assert.Contains(t, trimmed, kept)
	}
	for _, dropped := range []string{"polyfill", "chmod", "js.copy", "_gotest"} {
		assert.NotContains(t, trimmed, dropped)
	}
}

func ExampleScript() {
	fmt.Println(strings.Contains(Script(nil, nil), "\nasync function start(buildID, wasmExec, outline) {\n"))
	// Output: true
}
