// Manual writes the pages that are made from the code.
//
//	go run ./ui/internal/manual parameters > docs/parameters.md
//	go run . verify --full --json | go run ./ui/internal/manual claims
//	go run ./ui/internal/manual man DIR
package main

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/spf13/cobra/doc"

	"github.com/apical/apical/ui/cli"
)

func main() {
	if err := write(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func write(args []string) error {
	switch {
	case len(args) == 1 && args[0] == "parameters":
		_, err := fmt.Print(parametersPage())
		return err
	case len(args) == 1 && args[0] == "claims":
		return updateScorecard("docs/claims.md", "README.md", os.Stdin)
	case len(args) == 2 && args[0] == "man":
		root := cli.Commands()
		root.DisableAutoGenTag = true
		return doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "apical", Manual: "apical manual"}, args[1])
	}
	return errors.New("usage: manual parameters | claims | man DIR")
}
