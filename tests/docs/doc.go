// Package docs tests README.md and docs/*.md. These rules hold:
//
//   - A go block with a package clause compiles and passes go vet, in a module
//     of its own, natively or else for the browser. If it has tests they run,
//     beside the page's last block of the same package.
//   - Any other go block appears, up to white space, in a .go file of the
//     repository.
//   - A stache block compiles. If an output block follows under the same
//     heading, perhaps after a json block of data, it is what Execute writes.
//   - A relative link leads to a file, and its fragment to a heading.
package docs
