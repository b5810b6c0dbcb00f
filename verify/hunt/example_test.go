package hunt_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"bcverify/graph/graphio"
	"bcverify/verify/hunt"
)

func Example() {
	h, err := hunt.New(hunt.Query{Expr: "bc > minrank", Count: []string{"n", "bc"}}, hunt.Options{Output: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	defer h.Close()
	graphs := strings.NewReader("Bw\nDTw\nDhc\nECr_\n")
	if err := h.Run(context.Background(), graphs, "graphs", graphio.Options{}); err != nil {
		fmt.Println(err)
	}
	fmt.Printf("%+v\n", h.Totals())
	// Output:
	// DTw
	// ECr_
	// {Graphs:4 Matches:2 Undecided:0 Rows:[{Values:[5 3] Count:1} {Values:[6 3] Count:1}]}
}
