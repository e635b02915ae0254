// Package tablecache keeps what an experiment has read from a user's table. The
// engine asks about a table whenever it resolves a run's parameters, and parsing
// the file each time would take far longer than the run.
package tablecache

import (
	"runtime"
	"sync"
	"weak"

	"github.com/apical/apical/model"
)

// Cache holds one T for each table, for as long as that table is in use.
// It is safe for concurrent use.
type Cache[T any] struct {
	read func(*model.Data) (T, error)

	mutex   sync.Mutex
	entries map[weak.Pointer[model.Data]]*entry[T]
}

type entry[T any] struct {
	once  sync.Once
	value T
	err   error
}

// New returns a cache that calls read once for each table. The result must not
// point to the [model.Data], or the table would never be freed.
func New[T any](read func(*model.Data) (T, error)) *Cache[T] {
	return &Cache[T]{read: read, entries: map[weak.Pointer[model.Data]]*entry[T]{}}
}

// Get returns what was read from data. A nil data has an entry too, which stays.
func (c *Cache[T]) Get(data *model.Data) (T, error) {
	e := c.entryFor(data)
	e.once.Do(func() { e.value, e.err = c.read(data) })
	return e.value, e.err
}

func (c *Cache[T]) entryFor(data *model.Data) *entry[T] {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	key := weak.Make(data)
	if c.entries[key] == nil {
		c.entries[key] = new(entry[T])
		if data != nil {
			runtime.AddCleanup(data, c.forget, key)
		}
	}
	return c.entries[key]
}

func (c *Cache[T]) forget(key weak.Pointer[model.Data]) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	delete(c.entries, key)
}
