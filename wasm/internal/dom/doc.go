// Package dom is the transport of package page inside a browser: calls between WebAssembly and the loader. It is empty
// elsewhere.
//
// Writes go into a buffer, which is flushed when the change is over or something is read. While an event handler runs
// they are held longer: until it returns or first blocks. Whatever a flush sets off in the page comes back after it,
// either as notices, which the flush then takes, or as events, which the loader delivers when Go is idle.
package dom
