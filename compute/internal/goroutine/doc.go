// Package goroutine tells goroutines apart, so that a lock can recognise its owner.
//
// It reads the address of the runtime's record for the goroutine and never looks inside, so it does not depend on
// that record's layout. An address may be reused once its goroutine has ended.
package goroutine
