// Package observe has the observable models: [Value], [List] and [Map].
//
// Reading one inside a compute, an effect or a template makes it a dependency, and writing one updates what depends
// on it. Their zero values are ready to use, so they are usually plain fields of a struct. They are safe from any
// goroutine, and must not be copied.
//
// Only the observable is watched, not the inside of what it holds: changing a plain field of a struct in a List tells
// nobody. Make that field a Value too.
//
// [FromJSON], [ToJSON] and [DecodeJSON] take models to and from JSON without linking encoding/json, which is large in
// WebAssembly. Programs that have that package anyway can use it on models too.
package observe
