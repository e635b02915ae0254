package datasets_test

import (
	"fmt"
	"log"

	"github.com/apical/apical/datasets"
)

func ExampleReadTable() {
	table, err := datasets.ReadTable([]byte("Trial of May\n\nDose;Cured\n1,5;yes\nNA;no\n1.200,25;yes\n"))
	if err != nil {
		log.Fatal(err)
	}
	column, _ := table.Find("dose")
	fmt.Println(table.Numbers(column))
	fmt.Println(table.Notes())
	_, err = table.Numbers(1)
	fmt.Println(err)
	// Output:
	// [1.5 NaN 1200.25] <nil>
	// [skipped line 1 ("Trial of May") above the table]
	// line 4, column 2 (Cured): "yes" is not a number; correct it, or write NA if it is missing
}
