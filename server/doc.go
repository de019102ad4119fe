// Package server runs widgets in a Go server, and shows them in pages through a WebSocket.
//
// The template and the model are those that package wasm would run in the browser. The page loads one small script:
//
//	h := server.New()
//	h.Define("click-counter", view, func(*server.Session) (any, error) { return new(Counter), nil })
//	http.Handle("/live/", h)
//
//	<click-counter></click-counter> <script src="/live/app.js"></script>
//
// Each element that a page makes has a [Session], and a model of its own. Models may point at observables that all
// share, and any goroutine may write those.
//
// # Promises
//
//   - The page sees only what is rendered, and the fields named by [widget.WithPublic]. It never sees an error's text.
//   - The page can do only what is rendered. Disabled and read-only controls, spent listeners and the options of a
//     select are checked here. Public attributes, and all that is entered, are user input.
//   - While a session lives, each event is handled once and in order, across any number of reconnects. An event for a
//     node that has gone is dropped, except for the blur that its removal causes.
//   - When a session is lost, the page mounts again by itself, with what [Session.Keep] kept and what was entered in
//     bound controls. Events that were not acknowledged are not sent again, and the page is told how many there were.
//   - Nothing waits for the network while it holds the lock of package compute.
package server
