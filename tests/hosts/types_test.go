//go:build !js

package hosts

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

// wrongUses has a mistake on each line.
const wrongUses = `document.createElement("x-picker").rows = "Tea";
document.createElement("x-picker").rows = [{ id: "1", label: "Tea" }];
document.createElement("x-picker").count = 1;
document.createElement("x-picker").secret;
document.createElement("x-picker").labelOf("1");
document.createElement("x-picker").labelOf(1).length;
document.createElement("x-picker").addEventListener("chosen-changed", (event) => event.detail.length);
<x-picker chosen="1" />;`

func TestTypeScriptAcceptsRightUsesAlone(t *testing.T) {
	tsc := tool(t, "tsc", "--pretty", "false")
	tsc.Dir = t.TempDir()
	modules, err := filepath.Abs("node_modules")
	require.NoError(t, err)
	require.NoError(t, os.Symlink(modules, filepath.Join(tsc.Dir, "node_modules")))
	types := string(browser.Build(t, "./testdata/app").Types)
	for name, text := range map[string]string{
		"tsconfig.json": `{"compilerOptions": {"strict": true, "noEmit": true, "target": "es2023", "module": "preserve", "jsx": "react-jsx", "types": []}}`,
		"app.d.ts":      types,
		"plain.ts":      recipe(t, "types-for-the-host", "ts"),
		"react.tsx":     recipe(t, "react", "tsx"),
		"wrong.tsx":     wrongUses,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(tsc.Dir, name), []byte(text), 0o666))
	}

	out, err := tsc.CombinedOutput()

	require.Error(t, err)
	var refused []string
	for line := range strings.Lines(string(out)) {
		if place, _, _ := strings.Cut(line, ","); strings.Contains(line, ": error") {
			refused = append(refused, place)
		}
	}
	assert.Equal(t, strings.Fields("wrong.tsx(1 wrong.tsx(2 wrong.tsx(3 wrong.tsx(4 wrong.tsx(5 wrong.tsx(6 wrong.tsx(7 wrong.tsx(8"), refused, "%s", out)
	assert.Contains(t, types, "/** Rows are the choices. */\n  rows: Row[];")
}

func TestTheManifestFitsItsSchema(t *testing.T) {
	tool(t, "esbuild") // for the packages beside it
	manifest := string(browser.Build(t, "./testdata/app").Manifest)
	validate := exec.CommandContext(t.Context(), "node", "--input-type=commonjs", "-e", `
		const fits = new (require("ajv"))({strict: false}).compile(require("custom-elements-manifest/schema.json"));
		if (!fits(JSON.parse(require("fs").readFileSync(0)))) throw new Error(JSON.stringify(fits.errors));`)
	validate.Stdin = strings.NewReader(manifest)

	out, err := validate.CombinedOutput()

	require.NoError(t, err, "%s", out)
	for _, text := range []string{`"tagName": "x-picker"`, "A Picker lets the user choose a row.", "the id of a row", "CustomEvent<Row>", "Promise<string>"} {
		assert.Contains(t, manifest, text)
	}
	assert.NotContains(t, manifest, "secret")
}
