// Package lists has the steps on slices that the standard library lacks.
package lists

import (
	"cmp"
	"iter"
	"slices"
)

// UpTo returns the numbers from 0 to n-1.
func UpTo[T ~int | ~int32](n T) []T {
	numbers := make([]T, n)
	for i := range numbers {
		numbers[i] = T(i)
	}
	return numbers
}

// Map returns what f gives for each item. The result is never nil.
func Map[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// Pick returns the entries of a table at the given indexes.
func Pick[T any, I ~int | ~int32](table []T, indexes []I) []T {
	return Map(indexes, func(i I) T { return table[i] })
}

// Rename is Pick, but a nil table leaves each number as it is.
func Rename(table, numbers []int) []int {
	if table == nil {
		return slices.Clone(numbers)
	}
	return Pick(table, numbers)
}

// Count returns how many items match.
func Count[T any](items []T, match func(T) bool) (n int) {
	for _, item := range items {
		if match(item) {
			n++
		}
	}
	return n
}

// All reports whether each item matches.
func All[T any](items []T, match func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !match(item) })
}

// Filter returns a new slice of the items that match.
func Filter[T any](items []T, match func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !match(item) })
}

// SortedBy returns the items by rising keys, and in their old order where those are equal.
func SortedBy[T any](items []T, key func(T) int) []T {
	keys, order := Map(items, key), UpTo(len(items))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(keys[i], keys[j]), i-j) })
	return Pick(items, order)
}

// Distinct returns each item once, in ascending order.
func Distinct[T cmp.Ordered](items []T) []T {
	items = slices.Clone(items)
	slices.Sort(items)
	return slices.Compact(items)
}

// AreDistinct reports whether no item comes twice.
func AreDistinct[T cmp.Ordered](items []T) bool { return len(Distinct(items)) == len(items) }

// AreEqual reports whether no two items differ.
func AreEqual[T cmp.Ordered](items []T) bool { return len(Distinct(items)) < 2 }

// Has reports whether an ascending list has the item.
func Has[T cmp.Ordered](ascending []T, item T) bool {
	_, found := slices.BinarySearch(ascending, item)
	return found
}

// Includes reports whether an ascending list has all items of another.
func Includes[T cmp.Ordered](ascending, items []T) bool {
	return len(items) <= len(ascending) && All(items, func(item T) bool { return Has(ascending, item) })
}

// Resize returns a slice of length n with any content, reusing s if it can.
func Resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// First returns up to n items of a sequence, where n is at least 1.
func First[T any](sequence iter.Seq[T], n int) (items []T) {
	for item := range sequence {
		items = append(items, item)
		if len(items) == n {
			break
		}
	}
	return items
}

// Subsets yields each way to pick size of the items, in their order. A subset is valid until the next.
func Subsets[T any](items []T, size int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		var extend func(subset, rest []T) bool
		extend = func(subset, rest []T) bool {
			if len(subset) == size {
				return yield(subset)
			}
			for ; len(subset)+len(rest) >= size; rest = rest[1:] {
				if !extend(append(subset, rest[0]), rest[1:]) {
					return false
				}
			}
			return true
		}
		extend(make([]T, 0, size), items)
	}
}
