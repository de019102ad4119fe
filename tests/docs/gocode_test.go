package docs

import (
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
	"github.com/livestache/livestache/tests/internal/repo"
)

var (
	testFunction   = regexp.MustCompile(`(?m)^func (Test|Example|Benchmark|Fuzz)`)
	embedDirective = regexp.MustCompile(`(?m)^\s*//go:embed (.+)$`)
)

// packageOf returns the package that a block is a whole file of, or "" for an excerpt.
func packageOf(block markdown.Block) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", block.Text, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	return strings.TrimSuffix(file.Name.Name, "_test")
}

func TestExcerptsAreRealCode(t *testing.T) {
	code := repositoryCode(t)
	for _, p := range pages(t) {
		for _, block := range p.Blocks {
			if block.Language == "go" && packageOf(block) == "" && !strings.Contains(code, normalize(block.Text)) {
				t.Errorf("%s: no .go file has these lines; put them in an Example or a test:\n%s", p.at(block.Line), block.Text)
			}
		}
	}
}

func repositoryCode(t *testing.T) string {
	t.Helper()
	files := os.DirFS(repo.Root(t))
	var code strings.Builder
	require.NoError(t, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(name, ".go"):
			return nil
		}
		text, err := fs.ReadFile(files, name)
		code.WriteString(normalize(string(text)))
		return err
	}))
	return code.String()
}

// normalize drops indentation, alignment and blank lines. It puts a newline at
// both ends, so that only whole lines match.
func normalize(code string) string {
	lines := []string{""}
	for line := range strings.Lines(code) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestProgramsCompile(t *testing.T) {
	for _, p := range pages(t) {
		latest := map[string]markdown.Block{} // by package
		for _, block := range p.Blocks {
			name := packageOf(block)
			if block.Language != "go" || name == "" {
				continue
			}
			files := map[string]markdown.Block{}
			if testFunction.MatchString(block.Text) {
				files["example_test.go"] = block
			} else {
				latest[name] = block
			}
			if program, ok := latest[name]; ok {
				files["example.go"] = program
			}
			t.Run(p.at(block.Line), func(t *testing.T) {
				t.Parallel()
				assert.NoError(t, checkPackage(writeModule(t, p, files)))
			})
		}
	}
}

func TestBrokenProgramsAreNoticed(t *testing.T) {
	for file, test := range map[string]struct{ code, want string }{
		"example.go":      {"package p\n\nvar n int = missing\n", "page.md:12"},
		"example_test.go": {"package p\n\nimport \"testing\"\n\nfunc TestIt(t *testing.T) { t.Fail() }\n", "FAIL: TestIt"},
	} {
		dir := writeModule(t, page{path: "page.md"}, map[string]markdown.Block{file: {Text: test.code, Line: 10}})
		assert.ErrorContains(t, checkPackage(dir), test.want)
	}
}

// writeModule makes a module of files. It is outside the checkout, as a reader's would be.
func writeModule(t *testing.T, p page, files map[string]markdown.Block) (dir string) {
	t.Helper()
	root := repo.Root(t)
	dir = t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
	// The project's own requirements are the ones that are in the module cache.
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		require.NoError(t, err)
		write(name, string(text))
	}
	require.NoError(t, goCommand(dir, nil, "mod", "edit", "-module=example.com/docs",
		"-require="+repo.Module+"@v0.0.0", "-replace="+repo.Module+"="+root))

	for name, block := range files {
		write(name, fmt.Sprintf("//line %s:%d\n%s", p.path, block.Line, block.Text))
		for _, directive := range embedDirective.FindAllStringSubmatch(block.Text, -1) {
			for pattern := range strings.FieldsSeq(directive[1]) {
				write(fileMatching(pattern), "")
			}
		}
	}
	return dir
}

// fileMatching makes up a file for a go:embed pattern to find.
func fileMatching(pattern string) string {
	name := strings.ReplaceAll(strings.TrimPrefix(pattern, "all:"), "*", "any")
	if filepath.Ext(name) == "" {
		name += "/any"
	}
	return name
}

func checkPackage(dir string) error {
	if native := goCommand(dir, nil, "vet", "."); native != nil {
		if browser := goCommand(dir, []string{"GOOS=js", "GOARCH=wasm"}, "vet", "."); browser != nil {
			return errors.Join(native, browser)
		}
		return nil
	}
	if _, err := os.Stat(filepath.Join(dir, "example_test.go")); err == nil {
		return goCommand(dir, nil, "test", "-vet=off", ".")
	}
	return nil
}

func goCommand(dir string, env []string, args ...string) error {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off"), env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(append(env, cmd.Args...), " "), err, out)
	}
	return nil
}
