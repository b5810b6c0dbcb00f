package lists_test

import (
	"math/bits"
	"slices"
	"testing"

	"bcverify/internal/lists"
)

func TestHasAndIncludesAgreeWithBitMasks(t *testing.T) {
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

func TestFirstStopsAnEndlessSequence(t *testing.T) {
	squares := func(yield func(int) bool) {
		for i := 0; yield(i * i); {
			i++
		}
	}
	if got := lists.First(squares, 4); !slices.Equal(got, []int{0, 1, 4, 9}) {
		t.Errorf("the first squares are %v", got)
	}
	if got := lists.First(slices.Values([]int{7}), 2); !slices.Equal(got, []int{7}) {
		t.Errorf("a sequence of one item gives %v", got)
	}
}

func TestSubsetsAreTheMasksWithSoManyBits(t *testing.T) {
	for n := range 8 {
		for size := range n + 2 {
			var got []int
			for subset := range lists.Subsets(lists.UpTo(n), size) {
				mask := 0
				for _, i := range subset {
					mask |= 1 << i
				}
				got = append(got, mask)
			}
			slices.Sort(got)
			want := lists.Filter(lists.UpTo(1<<n), func(mask int) bool { return bits.OnesCount(uint(mask)) == size })
			if !slices.Equal(got, want) {
				t.Errorf("%d of %d: the masks are %v, want %v", size, n, got, want)
			}
		}
	}
}
