package lists_test

import (
	"math/bits"
	"slices"
	"testing"

	"bcverify/internal/lists"
)

func TestSubsetsAgreeWithBitMasks(t *testing.T) {
	members := func(mask int) []int {
		return lists.Filter(lists.UpTo(5), func(i int) bool { return mask>>i&1 == 1 })
	}
	for a := range 32 {
		if count := lists.Count(lists.UpTo(5), func(i int) bool { return lists.Has(members(a), i) }); count != bits.OnesCount(uint(a)) {
			t.Errorf("%b has %d members", a, count)
		}
		for b := range 32 {
			if got := lists.Includes(members(a), members(b)); got != (b&^a == 0) {
				t.Errorf("%b includes %b: %v", a, b, got)
			}
		}
	}
}

func TestRenameCopies(t *testing.T) {
	numbers := []int{2, 0}
	same, renamed := lists.Rename(nil, numbers), lists.Rename([]int{7, 8, 9}, numbers)
	numbers[0] = 1
	if !slices.Equal(same, []int{2, 0}) || !slices.Equal(renamed, []int{9, 7}) {
		t.Errorf("got %v and %v", same, renamed)
	}
}
