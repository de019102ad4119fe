// Package window reaches the browser's own APIs, such as history, localStorage and fetch, in chains of calls whose
// error is checked once. It is empty outside a browser.
package window
