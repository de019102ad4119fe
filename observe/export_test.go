package observe

// EntryCount includes the entries of absent keys.
func (m *Map) EntryCount() int { return len(m.entries) }
