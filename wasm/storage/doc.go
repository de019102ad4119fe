// Package storage keeps observable models in the browser's localStorage, and in step with other tabs.
//
// [Persist] loads a model and saves each change. What cannot be read is reported and left where it is, and a store that
// is full or forbidden costs only the saving: the model works as before. Tests use a [Memory] store.
//
// # The stored form
//
// The text under a key is one JSON object:
//
//	{"format":1,"version":1,"value":["milk","tea"]}
//
// Format is the version of this wrapping, and is 1. Version is the program's own, which is 1 unless [WithVersion] says
// otherwise. Value is the model as [observe.ToJSON] writes it. Later releases will go on reading format 1.
package storage
