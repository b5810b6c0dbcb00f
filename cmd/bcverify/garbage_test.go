package main

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"testing"
	"time"
)

func TestTheLimitStaysClearOfWhatIsInUse(t *testing.T) {
	const limit = 256 << 20
	awaitLimit := func(least, most int64) {
		t.Helper()
		// The deadline only keeps a failure from hanging.
		for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); runtime.GC() {
			if now := debug.SetMemoryLimit(-1); least <= now && now <= most {
				return
			}
		}
		t.Fatalf("the limit is %d, want %d to %d", debug.SetMemoryLimit(-1), least, most)
	}
	var wanted atomic.Int64
	defer wanted.Store(0)
	wanted.Store(limit)
	paceGarbage(&wanted)
	awaitLimit(limit, limit)
	graph := make([]byte, 2*limit)
	awaitLimit(2*limit+limit/2, 4*limit)
	runtime.KeepAlive(graph)
	awaitLimit(limit, limit)
}
