// Package names states the rules for names in templates: how a Go field or method is spelled, which one wins a name that
// two could have, how a path is divided, and which words belong to the language.
//
// It works on strings alone. The renderer applies it to what reflect finds, and vet to what go/types finds, which is why
// they agree.
package names
