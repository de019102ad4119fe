// Package dom is the browser's live.Document, with hydration and custom elements. It is empty outside a browser.
//
// Writes go into a buffer, which is flushed when the change is over or something is read. While an event handler runs
// they are held longer: until it returns or first blocks. Whatever a flush sets off in the page comes back after it,
// either as notices, which the flush then takes, or as events, which the loader delivers when Go is idle.
package dom
