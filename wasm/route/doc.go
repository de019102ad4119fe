// Package route makes the page's address observable, and shows the template that belongs to it.
//
// A [Router] is given its routes with [Router.Add] and then started. Templates read its fields, and print its outlet
// where the current route's template belongs. Links are ordinary links. Outside a browser the history is kept in
// memory, so the same routes serve tests and render on a server.
//
// # Patterns
//
// Patterns are the paths of net/http's ServeMux:
//
//	/contacts/{id}/edit   {id} is one segment
//	/files/{path...}      {path...} is the rest
//	/help/                a final slash takes all that is below it, so "/" takes every path
//	/help/{$}             {$} takes the final slash and no more
//
// Where several patterns match, the first segment in which they differ decides: a literal wins over {name}, and that
// over the rest. As in net/http, /help is redirected to /help/ unless it has a route of its own.
package route
