package tablecache

import (
	"runtime"
	"testing"
	"time"

	"github.com/apical/apical/model"
)

func TestEachTableIsReadOnceAndFreedWithItsData(t *testing.T) {
	reads := 0
	cache := New(func(data *model.Data) (string, error) {
		reads++
		return data.Path, nil
	})
	first, second := &model.Data{Path: "first"}, &model.Data{Path: "second"}
	for _, data := range []*model.Data{first, second, first, second} {
		if got, _ := cache.Get(data); got != data.Path {
			t.Errorf("got %q for %q", got, data.Path)
		}
	}
	if reads != 2 {
		t.Errorf("two tables were read %d times", reads)
	}

	held := func() int {
		cache.mutex.Lock()
		defer cache.mutex.Unlock()
		return len(cache.entries)
	}
	// Cleanups run on a goroutine of their own, some time after a collection.
	for tries := 0; held() > 1 && tries < 5000; tries++ {
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	if held() != 1 {
		t.Errorf("%d tables are held, and one is in use", held())
	}
	runtime.KeepAlive(second)
}
