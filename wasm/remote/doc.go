// Package remote makes JSON from a server observable.
//
// A [Resource] has a value, a pending flag and an error, and follows a URL that may depend on other observables. A
// [Client] says how requests are made: with what time-out and [Cache], and by which [Transport]. In a browser that is
// fetch, and net/http is not linked. Elsewhere it is net/http, or a handler in the same process, which lets a server
// render and a test run the browser's own code.
package remote
