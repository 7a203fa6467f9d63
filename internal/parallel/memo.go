package parallel

import "sync"

// Memo makes each key's value once, and keeps it with its error. The zero value is ready, and safe for concurrent use.
type Memo[K comparable, V any] struct {
	mutex sync.Mutex
	made  map[K]func() (V, error)
}

// Get returns a key's value. Callers of other keys do not wait while it is made.
func (m *Memo[K, V]) Get(key K, build func() (V, error)) (V, error) {
	m.mutex.Lock()
	if m.made == nil {
		m.made = map[K]func() (V, error){}
	}
	if m.made[key] == nil {
		m.made[key] = sync.OnceValues(build)
	}
	get := m.made[key]
	m.mutex.Unlock()
	return get()
}
