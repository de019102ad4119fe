package helpers

// KeepGlobals returns a function that undoes what has been registered for every template since.
func KeepGlobals() (restore func()) {
	before := global.helpers.Load()
	return func() { global.helpers.Store(before) }
}
