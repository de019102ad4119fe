package main

import "go/types"

// undoMoves finds the released types that are now aliases of types in other packages, and declares each where it was.
// Apidiff looks inside a type only if it has stayed in its package, and calls any other incompatible.
func undoMoves(before, after api) {
	for folder, old := range before {
		home := after[folder]
		if home == nil {
			continue
		}
		var moved []*types.Named
		for _, name := range old.Scope().Names() {
			was, _ := old.Scope().Lookup(name).(*types.TypeName)
			is, _ := home.Scope().Lookup(name).(*types.TypeName)
			if was == nil || is == nil || !was.Exported() || was.IsAlias() {
				continue
			}
			if target, ok := types.Unalias(is.Type()).(*types.Named); ok && target.Obj().Pkg() != home {
				redeclare(target, home, name)
				moved = append(moved, target)
			}
		}
		for _, target := range moved {
			undoMoveOfSettings(old.Scope().Lookup(target.Obj().Name()).Type(), target, home)
		}
	}
}

// undoMoveOfSettings handles an option, func(*settings), whose unexported struct has moved with it.
func undoMoveOfSettings(oldOption, newOption types.Type, home *types.Package) {
	was, is := settingsOf(oldOption), settingsOf(newOption)
	if was != nil && is != nil && !was.Obj().Exported() {
		redeclare(is, home, was.Obj().Name())
	}
}

func settingsOf(option types.Type) *types.Named {
	signature, ok := option.Underlying().(*types.Signature)
	if !ok || signature.Params().Len() != 1 {
		return nil
	}
	pointer, ok := signature.Params().At(0).Type().(*types.Pointer)
	if !ok {
		return nil
	}
	settings, _ := types.Unalias(pointer.Elem()).(*types.Named)
	return settings
}

// redeclare changes the name in place, so that every mention of the type follows.
func redeclare(t *types.Named, home *types.Package, name string) {
	*t.Obj() = *types.NewTypeName(t.Obj().Pos(), home, name, t.Origin())
}
