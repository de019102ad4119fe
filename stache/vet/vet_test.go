package vet_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/livestache/livestache/stache/vet"
)

// asVetTool makes the test binary what go vet runs.
const asVetTool = "STACHE_TEST_VETTOOL"

func TestMain(m *testing.M) {
	if os.Getenv(asVetTool) != "" {
		unitchecker.Main(vet.Analyzer)
	}
	m.Run()
}

// A faulty line in testdata says "want [what the column points at] part of the message", with " | " between several. Every
// other line is a test against false alarms. "only-check" before that marks what the Analyzer cannot see.
var wantComment = regexp.MustCompile(`(only-check )?want (\[.*?)( }}.*|\r)?$`)

func assertFindings(t *testing.T, dir string, findings []vet.Note, isAnalyzer bool) {
	t.Helper()
	wanted := 0
	require.NoError(t, filepath.WalkDir(dir, func(file string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(file) // a folder has none
		for i, line := range strings.Split(string(text), "\n") {
			match := wantComment.FindStringSubmatch(line)
			if match == nil || isAnalyzer && match[1] != "" {
				continue
			}
			for want := range strings.SplitSeq(match[2][1:], " | [") {
				at, message, _ := strings.Cut(want, "] ")
				found := slices.IndexFunc(findings, func(n vet.Note) bool {
					return n.File == file && n.Line == i+1 && strings.HasPrefix(line[n.Column-1:], at) && strings.Contains(n.Message, message)
				})
				wanted++
				if assert.GreaterOrEqual(t, found, 0, "%s:%d: nothing says %q at %q", file, i+1, message, at) {
					findings = slices.Delete(findings, found, found+1)
				}
			}
		}
		return err
	}))
	assert.Positive(t, wanted)
	for _, finding := range findings {
		t.Errorf("false alarm: %s", finding)
	}
}

func TestRules(t *testing.T) {
	t.Parallel()
	report, err := vet.Check(t.Context(), vet.Options{Packages: []string{"./testdata/rules"}})
	require.NoError(t, err)
	assertFindings(t, "testdata/rules", report.Findings, false)
}

func TestTemplatesFindTheirModels(t *testing.T) {
	t.Parallel()
	report, err := vet.Check(t.Context(), vet.Options{Packages: []string{"./testdata/joins/..."}})
	require.NoError(t, err)
	assertFindings(t, "testdata/joins", report.Findings, false)

	var unchecked strings.Builder
	for _, note := range report.Unchecked {
		unchecked.WriteString(note.String() + "\n")
	}
	assert.Regexp(t, `unused.stache:1:1: no Go code is seen to use this template`, unchecked.String())
	assert.Regexp(t, `main.go:\d+:\d+: the text of this template is not known`, unchecked.String())
	assert.Regexp(t, `main.go:\d+:\d+: the type of this template's model is not known`, unchecked.String())
	assert.Regexp(t, `main.go:\d+:\d+: "other" may be in a value whose names are not known`, unchecked.String())
}

func TestAnalyzerUnderGoVet(t *testing.T) {
	t.Parallel()
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), "go", "vet", "-json", "-vettool="+self, "./testdata/joins/...")
	cmd.Env, cmd.Stderr = append(cmd.Environ(), asVetTool+"=1"), t.Output()
	out, err := cmd.Output()
	require.NoError(t, err)

	cwd, err := os.Getwd()
	require.NoError(t, err)
	var findings []vet.Note
	for decoder := json.NewDecoder(strings.NewReader(string(out))); decoder.More(); {
		var byPackage map[string]map[string][]struct{ Posn, Message string }
		require.NoError(t, decoder.Decode(&byPackage))
		for _, byAnalyzer := range byPackage {
			for _, d := range byAnalyzer[vet.Analyzer.Name] {
				place := strings.Split(strings.TrimPrefix(d.Posn, cwd+string(filepath.Separator)), ":")
				line, _ := strconv.Atoi(place[1])
				column, _ := strconv.Atoi(place[2])
				// Each package that uses a template reports it.
				if note := (vet.Note{File: place[0], Line: line, Column: column, Message: d.Message}); !slices.Contains(findings, note) {
					findings = append(findings, note)
				}
			}
		}
	}
	assertFindings(t, "testdata/joins", findings, true)
}

// newModule writes a user's module that depends on this checkout.
func newModule(t *testing.T, files map[string]string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	root, err := filepath.Abs("../..")
	require.NoError(t, err)
	requirements, err := os.ReadFile(filepath.Join(root, "go.mod"))
	require.NoError(t, err)
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	require.NoError(t, err)
	const library = "github.com/livestache/livestache"
	files["go.mod"] = strings.Replace(string(requirements), library, "example.com/shop", 1) +
		"require " + library + " v0.0.0\nreplace " + library + " => " + strconv.Quote(root) + "\n"
	files["go.sum"] = string(sums)
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

func TestOnePackageOfAModule(t *testing.T) {
	t.Parallel()
	dir := newModule(t, map[string]string{
		"view/view.go": "package view\r\nimport \"github.com/livestache/livestache/stache\"\r\n" +
			"var Content = stache.MustCompile(`{{shout 1}}\r\n {{whisper 1}}`).Content(1)\r\n",
		"main.go": `package main
			import ("strings"; "github.com/livestache/livestache/helpers"; _ "example.com/shop/view")
			func main() { helpers.RegisterSimple("shout", strings.ToUpper) }`,
		"other/main.go": `package main
			import ("strings"; "github.com/livestache/livestache/helpers")
			func main() { helpers.RegisterSimple("whisper", strings.ToLower) }`,
		"broken/broken.go": "package broken\nvar n int = \"\"\n",
	})
	for _, packages := range [][]string{{"./view"}, {".", "./view", "./other"}} {
		report, err := vet.Check(t.Context(), vet.Options{Dir: dir, Packages: packages})
		require.NoError(t, err)
		require.Len(t, report.Findings, 1, "a helper counts if any program has both it and the template")
		assert.Regexp(t, `^view.view.go:4:4: "whisper" is not defined`, report.Findings[0].String())
	}

	_, err := vet.Check(t.Context(), vet.Options{Dir: dir, Packages: []string{"./broken"}})
	assert.ErrorContains(t, err, "broken.go:2:13: cannot use")
	_, err = vet.Check(t.Context(), vet.Options{Dir: dir, Packages: []string{"./nowhere"}})
	assert.ErrorContains(t, err, "nowhere")
}
