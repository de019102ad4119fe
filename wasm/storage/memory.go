package storage

import "github.com/livestache/livestache/compute"

// Memory is a [Store] for tests. Two models that persist to one Memory behave like two tabs, and a new model like a
// reload. The zero value is empty and ready to use, from any goroutine.
type Memory struct {
	// Limit, if positive, is how many bytes of keys and text fit. Beyond that Set fails with [ErrFull].
	Limit int

	texts    map[string]string
	watchers watchers
}

// Get implements [Store].
func (m *Memory) Get(key string) (text string, ok bool, err error) {
	compute.Batch(func() { text, ok = m.texts[key] })
	return text, ok, nil
}

// Set implements [Store].
func (m *Memory) Set(key, text string) (err error) {
	compute.Batch(func() {
		if m.Limit > 0 && m.sizeWithout(key)+len(key)+len(text) > m.Limit {
			err = ErrFull
			return
		}
		if m.texts == nil {
			m.texts = map[string]string{}
		}
		m.texts[key] = text
		m.watchers.notify(key)
	})
	return err
}

func (m *Memory) sizeWithout(key string) (size int) {
	for other, text := range m.texts {
		if other != key {
			size += len(other) + len(text)
		}
	}
	return size
}

// Remove implements [Store].
func (m *Memory) Remove(key string) error {
	compute.Batch(func() {
		delete(m.texts, key)
		m.watchers.notify(key)
	})
	return nil
}

// Watch implements [Store].
func (m *Memory) Watch(key string, fn func()) (stop func()) { return m.watchers.add(key, fn) }
