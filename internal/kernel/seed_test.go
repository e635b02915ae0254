package kernel

import "flag"

// Property tests repeat exactly, unless -rapid.seed asks for other cases.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
