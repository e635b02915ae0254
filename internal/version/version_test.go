package version

import (
	"regexp"
	"testing"
)

func TestOnlyUncommittedCodeNeedsAChecksum(t *testing.T) {
	const pseudo = "0.0.0-20260101120000-6b3ea6a00000"
	for _, c := range []struct{ release, module, want string }{
		{"0.2.0", "v" + pseudo + "+dirty", "0.2.0"},
		{"", "v0.2.0", "0.2.0"},
		{"", "v" + pseudo, pseudo},
		{"", "v" + pseudo + "+dirty", pseudo + "+dirty.sum"},
		{"", "(devel)", "devel+sum"},
		{"", "", "devel+sum"},
	} {
		if got := name(c.release, c.module, func() string { return "sum" }); got != c.want {
			t.Errorf("release %q and module %q give %q, want %q", c.release, c.module, got, c.want)
		}
	}
}

func TestTheExecutableCanBeRead(t *testing.T) {
	if sum := executableChecksum(); !regexp.MustCompile(`^[0-9a-f]{8}$`).MatchString(sum) {
		t.Errorf("the checksum is %q", sum)
	}
}
