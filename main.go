// Apical is a terminal laboratory for five theories of how dendrites learn.
package main

import (
	"os"

	"github.com/apical/apical/ui/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
