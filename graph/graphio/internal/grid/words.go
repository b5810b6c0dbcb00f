package grid

import (
	"slices"
	"strings"

	"bcverify/internal/lists"
	"bcverify/internal/text"
)

// words holds some in lower case.
type words []string

func list(s string) words { return strings.Fields(s) }

func (w words) has(word string) bool { return slices.Contains(w, word) }

var (
	missing = list(`na n/a n.a. n/d k.a. nan nat null \n none nil nothing missing undefined unknown tbd blank empty
		#n/a #ref! #value! #div/0!`)
	totals  = list("total totals total: sum count grandtotal subtotal summe gesamt totale totaal somme итого 合计 合計")
	ticks   = list("✓ ✔ ✔️ √ ☑ ☑️ ✅ 🗸")
	crosses = list("x × ✕ ✖ ✗ ✘ ❌ ☒")
	yes     = list("y t j ok yes true on ja wahr oui vrai sí si sì sim tak да verdadero vero waar 是 はい 예 kyllä igen evet " +
		"approved accepted allow allowed grant granted active enabled present member included assigned")
	no = list("☐ - – — . n f no false off nein falsch non faux não nee nej nie нет falso onwaar 否 いいえ 아니요 ei nem hayır " +
		"rejected declined deny denied revoked inactive disabled absent non-member nonmember excluded unassigned")

	// These are names of columns, as stem spells them.
	sources = list("source src from tail origin start parent sender u i")
	targets = list("target tgt trg dst dest destination to head end child receiver recipient v j")
	holders = list("user username login account person people member employee student customer author subject transaction row left")
	items   = list("permission perm role group item resource object attribute privilege entitlement right product course column col")
	peers   = list("node vertex vertice name label neighbor neighbour adjacent adjacency friend endpoint")
	weights = list("weight wt value val count score cost freq frequency strength rating dist distance length capacity amount")
	indexes = append(list("id index idx edge no nr unnamed face set"), "")
	usual   = slices.Concat(sources, targets, holders, items, peers)
)

// IsMissing reports whether a cell is a usual mark for a missing value. The names Na, Nan, Nat and Nil are none.
func IsMissing(cell string) bool {
	isName := len(cell) >= 10 || cell == "Na" || cell == "Nan" || cell == "Nat" || cell == "Nil"
	return !isName && missing.has(strings.ToLower(strings.Trim(cell, "<>()[]")))
}

// IsTotal reports whether a cell is a usual name for totals.
func IsTotal(cell string) bool {
	return len(cell) < 12 && totals.has(strings.ToLower(strings.ReplaceAll(cell, " ", "")))
}

// IsTick reports whether a cell is a tick.
func IsTick(cell string) bool { return ticks.has(cell) }

// IsCross reports whether a cell is a cross, which says no beside ticks, and yes beside empty cells.
func IsCross(cell string) bool { return crosses.has(strings.ToLower(cell)) }

// IsYes reports whether a cell is a usual word or mark for yes.
func IsYes(cell string) bool { return yes.has(strings.ToLower(cell)) || IsTick(cell) }

// IsNo reports whether a cell is a usual word or mark for no.
func IsNo(cell string) bool { return no.has(strings.ToLower(cell)) }

// IsAnswer reports whether a cell is 0, 1, yes, no, a cross, or missing.
func IsAnswer(cell string) bool {
	if value, isNumber := Number(cell); isNumber {
		return value == 0 || value == 1
	}
	return cell == "" || IsYes(cell) || IsNo(cell) || IsCross(cell) || IsMissing(cell)
}

var (
	numbering = text.Pattern(`[ _.]\pL$|\PL+`)
	affixes   = text.Pattern(`^(?:node)?(.+?)s?(?:node|vertex)?(?:id|name|label)?s?$`)
)

// stem reduces the name of a column to its usual word: "FromNodeId", "Role 1" and "user_ids" to from, role and user.
func stem(name string) string {
	word := numbering().ReplaceAllString(strings.ToLower(name[:min(len(name), 100)]), "")
	short := affixes().ReplaceAllString(word, "$1")
	if !usual.has(word) && len(short) > 1 && (usual.has(short) || weights.has(short)) {
		return short
	}
	return word
}

// NamesVertices reports whether a column has a usual word for vertices as its name.
func NamesVertices(name string) bool { return len(stem(name)) > 1 && usual.has(stem(name)) }

// NamesWeights reports whether a column has a usual word for weights as its name.
func NamesWeights(name string) bool { return weights.has(stem(name)) }

// NamesColumn reports whether a name is a usual one for vertices or for weights.
func NamesColumn(name string) bool { return NamesVertices(name) || NamesWeights(name) }

// NamesIndex reports whether a column has a usual name, or none, for one that numbers the rows.
func NamesIndex(name string) bool { return !IsNumber(name) && indexes.has(stem(name)) }

// AreNumbered reports whether the names are of one stem, as role1 and role2 or "Gene A" and "Gene B" are.
func AreNumbered(names ...string) bool {
	isLikeFirst := func(name string) bool { return IsText(name) && stem(name) == stem(names[0]) }
	return len(names) > 1 && lists.All(names, isLikeFirst) && lists.AreDistinct(names)
}

// NamedEnds finds the columns that a header marks as the ends of an edge: source and target, node1 and node2, and the like.
func NamedEnds(header []string) (ends []int) {
	const widest = 64 // of a list of edges
	stems := lists.Map(header[:min(len(header), widest)], stem)
	for _, kinds := range [][2]words{{sources, targets}, {holders, items}} {
		ends = []int{slices.IndexFunc(stems, kinds[0].has), slices.IndexFunc(stems, kinds[1].has)}
		if slices.Min(ends) >= 0 {
			return ends
		}
	}
	for i, word := range stems {
		j := i + 1 + slices.Index(stems[i+1:], word)
		if AreNumbered(header[i], header[j]) && !weights.has(word) && (!items.has(word) || len(header) == 2) {
			return []int{i, j}
		}
	}
	return nil
}

// Kinds compares what the names of two columns stand for. Neither result is true if the names do not tell.
func Kinds(a, b string) (same, different bool) {
	s, t := stem(a), stem(b)
	if s == "row" || s == "left" || t == "row" { // of a matrix, which may be an adjacency matrix
		return false, false
	}
	isEnd := func(word string) bool { return sources.has(word) || targets.has(word) || len(word) < 2 }
	different = holders.has(s) && items.has(t) || items.has(s) && holders.has(t)
	const alike = 4 // letters, as of caller and callee
	isPeer := peers.has(t) && t != "name" && t != "label"
	same = isEnd(s) && isEnd(t) || isPeer || strings.HasPrefix(t, s[:min(len(s), alike)])
	return same && !different, different
}
