package devserver

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// sources are the files that a program is built from and that a user may edit:
// those of the main module, a workspace and modules replaced by folders.
type sources struct {
	dir     string // the main package's folder
	folders []string
	files   stamps
}

// A listedPackage is what "go list -json" says of a package.
type listedPackage struct {
	Dir     string
	DepOnly bool
	Module  *listedModule
	Error   *struct{ Err string }

	GoFiles, SFiles, InvalidGoFiles, EmbedFiles []string
}

type listedModule struct {
	Version, GoMod string
	Replace        *listedModule
}

// editable reports whether the module is a folder of the user's, not a copy in the module cache.
func (m *listedModule) editable() bool {
	return m != nil && (m.Version == "" || m.Replace.editable())
}

func listSources(ctx context.Context, pkg string) (sources, error) {
	cmd := exec.CommandContext(ctx, "go", "list", "-e", "-deps",
		"-json=Dir,DepOnly,Module,Error,GoFiles,SFiles,InvalidGoFiles,EmbedFiles", "--", pkg)
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return sources{}, fmt.Errorf("go list %s: %w\n%s", pkg, err, strings.TrimSpace(stderr.String()))
	}

	src := sources{files: stamps{}}
	var matched []listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			return sources{}, fmt.Errorf("reading the output of go list: %w", err)
		}
		if !p.DepOnly {
			matched = append(matched, p)
		}
		if p.Dir != "" && (!p.DepOnly || p.Module.editable()) {
			src.add(p)
		}
	}
	if len(matched) != 1 {
		return sources{}, fmt.Errorf("%s matches %d packages; name one main package", pkg, len(matched))
	}
	main := matched[0]
	if main.Error != nil && len(main.GoFiles)+len(main.InvalidGoFiles) == 0 {
		return sources{}, errors.New(main.Error.Err)
	}
	src.dir = main.Dir
	return src, nil
}

func (s *sources) add(p listedPackage) {
	var paths []string
	for _, name := range slices.Concat(p.GoFiles, p.SFiles, p.InvalidGoFiles, p.EmbedFiles) {
		paths = append(paths, filepath.Join(p.Dir, name))
	}
	if p.Module != nil && p.Module.GoMod != "" {
		paths = append(paths, p.Module.GoMod, filepath.Join(filepath.Dir(p.Module.GoMod), "go.sum"))
	}
	for _, path := range paths {
		s.files.add(path)
		s.folders = append(s.folders, filepath.Dir(path))
	}
}
