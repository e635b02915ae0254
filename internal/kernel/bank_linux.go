package kernel

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages is only advice, so a refusal does not matter.
func preferHugePages(x []float32) {
	_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), 4*len(x)), unix.MADV_HUGEPAGE)
}
