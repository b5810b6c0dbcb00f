package corpus_test

import (
	"fmt"
	"log"

	"bcverify/corpus"
)

func ExampleNew() {
	entry, err := corpus.New("copath", 18)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s has %d edges and bc %d: %s\n", entry.Name, entry.Graph.M(), entry.BC, entry.Source)
	// Output: copath-18 has 136 edges and bc 5: ⌈log₂(N − 1)⌉; Lyu and Hicks, Corollary 3
}
