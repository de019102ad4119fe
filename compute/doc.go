// Package compute is the dependency graph under livestache: values derived from observables, and effects that
// follow them.
//
// Dependencies are whatever a function read on its last run. A write marks everything downstream as stale; values
// are then pulled on demand, so a [Compute] runs only when read, at most once per change, and never sees half of an
// update. Effects run before the outermost write or [Batch] returns, outer ones before those they own.
//
// # Goroutines
//
// Everything is safe from any goroutine. One lock guards all graphs, and the goroutine that holds it may take it
// again. It is held while computes, effects and batches run, so these must not block or wait for another goroutine
// that reads an observable.
//
// # Errors
//
// A panic in a compute is kept and raised, as an error, in whoever reads it. A panic in an effect goes to the
// [OnError] hook, and the writer carries on. Both run again when something they had read changes.
//
// [Source] and [Watcher] are the two ends of the graph, for authors of new observables and bindings.
package compute
