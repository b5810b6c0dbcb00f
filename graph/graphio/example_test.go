package graphio_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"bcverify/graph/graphio"
)

func ExampleReader() {
	csv := "user;permission\nops;read\nops;write\ndev;read\n"
	r := graphio.NewReader(strings.NewReader(csv), "rights.csv", graphio.Options{
		Bipartite: true,
		Note:      func(text string) { fmt.Println(text) },
	})
	for {
		record, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		g := record.Graph
		fmt.Println(g.Rows(), "users,", g.N()-g.Rows(), "permissions,", g.M(), "edges")
	}
	// Output:
	// rights.csv: line 1: "user;permission" taken as a header; --header=no reads it as data
	// 2 users, 2 permissions, 3 edges
}

func ExampleWrite() {
	g, err := graphio.ParseGraph6([]byte("Bg"))
	if err != nil {
		log.Fatal(err)
	}
	if err := graphio.Write(os.Stdout, g, "dimacs"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// p edge 3 2
	// e 1 2
	// e 2 3
}
