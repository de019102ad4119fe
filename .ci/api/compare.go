package main

import (
	"fmt"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

var targets = []struct {
	name string
	env  []string
}{
	{"native", nil},
	{"js", []string{"GOOS=js", "GOARCH=wasm"}},
}

// An api is the public packages of a module, by their folders.
type api map[string]*types.Package

// incompatibilities compares the modules in two folders, on every target.
func incompatibilities(oldDir, newDir string) ([]string, error) {
	var breaks []string
	for _, target := range targets {
		before, err := load(oldDir, target.env)
		if err != nil {
			return nil, fmt.Errorf("loading the release (%s): %w", target.name, err)
		}
		after, err := load(newDir, target.env)
		if err != nil {
			return nil, fmt.Errorf("loading the working tree (%s): %w", target.name, err)
		}
		for _, message := range compare(before, after) {
			breaks = append(breaks, target.name+": "+message)
		}
	}
	return breaks, nil
}

func compare(before, after api) (breaks []string) {
	undoMoves(before, after)
	for _, folder := range slices.Sorted(maps.Keys(before)) {
		if after[folder] == nil {
			breaks = append(breaks, folder+": removed")
			continue
		}
		for _, change := range apidiff.Changes(before[folder], after[folder]).Changes {
			if !change.Compatible {
				breaks = append(breaks, folder+": "+change.Message)
			}
		}
	}
	return breaks
}

func load(dir string, env []string) (api, error) {
	config := &packages.Config{
		Mode:       packages.NeedName | packages.NeedModule,
		Dir:        dir,
		Env:        append(os.Environ(), env...),
		BuildFlags: []string{"-trimpath"}, // lets the build cache serve the release in any folder
	}
	all, err := packages.Load(config, "./...")
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, p := range all {
		if isPublic(p) {
			paths = append(paths, p.PkgPath)
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no public package", dir)
	}
	config.Mode |= packages.NeedTypes
	loaded, err := packages.Load(config, paths...)
	if err != nil {
		return nil, err
	}
	public := api{}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		public[folderOf(p)] = p.Types
	}
	return public, nil
}

func folderOf(p *packages.Package) string { return strings.TrimPrefix(p.PkgPath, p.Module.Path+"/") }

func isPublic(p *packages.Package) bool {
	if p.Module == nil || p.Name == "main" {
		return false
	}
	steps := strings.Split(folderOf(p), "/")
	return !slices.Contains(steps, "internal") && steps[0] != "demo" && steps[0] != "tests"
}
