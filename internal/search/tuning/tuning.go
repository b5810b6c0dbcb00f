// Package tuning has the values that steer the searches. None bears on whether
// an answer is right. Work is in the units of a work.Meter. Try a change with
// the benchmark in ./bench, on fresh graphs too.
package tuning

import (
	"time"
)

// The schedule. A turn is the length of its round times the weight of its search.
const (
	FirstRound   = 2500      // settles most tiny graphs
	SharedRound  = 125_000   // is worth waking a core for
	LongestRound = 2_000_000 // keeps findings, checkpoints and progress fresh
	RoundDivisor = 2         // of the length of all earlier rounds, which gives that of the next

	EarlyDelay = 10_000  // the round for which theorems wait, so that small graphs get proofs that need none
	LateDelay  = 500_000 // the round for which searches wait that pay only on hard graphs

	Minor = 1  // the weight of a search that may have a rare surprise,
	Usual = 4  // of one that often helps,
	Major = 16 // and of one that is likely to close the gap

	Boost        = 3 // multiplies the weight of a search that has moved a bound
	BoostDivisor = 4 // after this fraction of the work on its node

	Batch       = 32 // nodes whose searches are held at once
	BatchRounds = 8  // that each batch gets in the first pass
)

// Kinds of graphs, which decide the weights.
const (
	Dense           = 0.65 // the share of all pairs from which the arguments made for co-chordal graphs tend to pay
	FewBicliques    = 9    // below which resolution tends to beat counting
	FewIfDense      = 12   // the same in a dense graph, where counting is weak
	ManyEdges       = 600  // in the kernel, past which refutations grow rare
	LargeSubproblem = 5000 // edges from which passes over all pairs of them are too slow

	BranchingHeadStart = 10_000_000 // work that solves the relaxation of most small subproblems
	CloseRelaxation    = 0.85       // of the number to refute, from which branching is likely to beat SAT
)

// The steps on the whole graph.
const (
	LargeGraph           = 2000       // edges from which they come first
	NearlyComplete       = 8          // edges to a non-edge, from which the volume bound comes before the kernel
	FreshEdges           = 50_000     // edges up to which the search for covers does as well from a greedy start
	LargeFoolingSet      = 32         // edges from which the volume bound is unlikely to do better
	MostReplaced         = 16         // of those edges, by solving the remainder that the others leave
	RemainderWork        = 20_000_000 // for one bound on a remainder,
	RemainderWorkPerEdge = 200        // and more for its cover, by the edges of the graph
	SparseCochordal      = 32         // non-edges to an edge, up to which a clique tree of the complement costs about as much as the kernel
	VolumeWorkPerEdge    = 5000       // keeps the volume bound in proportion to the kernel
)

// Memory, in bytes.
const (
	BytesPerEdge         = 512       // for the kernel, the first searches and the certificate,
	HeldBytesPerEdge     = 64        // of which the kernel and the subproblems keep this
	BytesPerNonEdge      = 64        // for the test of whether a graph is co-chordal
	SubgraphBytesPerEdge = 40        // of a subproblem, beside its bit matrices
	BytesPerVertex       = 128       // for a label of the certificate
	ManyVertices         = 1 << 22   // below this, labels get their room under any limit
	BytesPerPair         = 64        // of edges in branch and cut, for a few inverses
	LeastCoverBytes      = 1 << 20   // that a first cover may take under any limit
	ShortOfMemory        = 128 << 20 // of free memory, below which a run may give up

	SearchMemory        = 0.75 // the share of the free memory for a search that can use any amount
	CacheMemory         = 0.05 // the share for a cache
	NestedMemoryDivisor = 4    // leaves most of the memory to the run that a nested one serves
)

// Patience is the work in vain after which a run that is short of memory gives up on a node with so many edges.
func Patience(edges int) int { return min(1_000_000*edges, 8_000_000_000) }

// The heuristic.
const (
	Tiny            = 16      // vertices up to which the local search needs no help from a better tree
	BalancedCliques = 10_000  // on more, a better tree seldom gives a shorter cover
	LateEdges       = 1 << 22 // that are still covered by stars when time is up

	ListedEdges      = 1 << 20 // that the local search may list,
	ListedPerNonEdge = 4       // and so many more for each non-edge

	HeuristicWork = 700_000_000 // of the local search
	FloorWork     = 175_000_000 // of the volume bound, at which that search can stop

	PatienceWork = 1500 // in vain ends the search, for each vertex, wanted edge and biclique
	PatientSize  = 16   // the most bicliques that count towards that
	TinyHaste    = 2    // divides the patience on a tiny subproblem

	ExactCliques  = 16      // up to which the search for minrank has no budget
	MinRankSplits = 1 << 22 // that it tries on more
)

// The kernel.
const (
	SearchCost      = 16   // of a binary search, in steps through a list
	BitsPerNeighbor = 1024 // the sparseness at which a row of bits costs as much to intersect as a list
)

// KernelPatience is the work in vain that ends a reduction, as on a large dense graph with no structure.
func KernelPatience(edges int) int { return 4_000_000 + 200*edges }

// Fooling sets.
const (
	EdgesPerOffer = 5    // the quick search tries at least one edge in so many
	IdleVertices  = 32   // after each gain it tries as many edges as so many average vertices have
	LeastOffers   = 1000 // is added to both

	KickEvery     = 200     // one step in this many forces in any edge, to leave a plateau
	FoolingTabu   = 10      // the most steps for which an edge that left stays out
	MaxCachedFits = 1 << 24 // entries in the lists of fitting edges, however much memory there is
	CrowdingEdges = 10_000  // up to which those lists are counted

	MaxReducedEdges = 1 << 18 // of a graph, that it reduces to their kernel
	MostKernelBytes = 1 << 30 // for the kernel of a larger graph, if the budget is as large
	FewVertices     = 30      // up to which the reduction
	BriefKernelWork = 2000    // saves no more than this
)

// A Strategy is a way for the search for covers to take steps. None
// is best on all graphs, so they take turns while the cover does not shrink.
type Strategy struct {
	Rebuild      int  // the percentage of steps that rebuild the least missed biclique from nothing
	Shuffle      int  // the percentage of insertions in which any vertex may push out an idle member
	Cautious     bool // an insertion that would lose weight is not made, and its edge gains weight instead
	Forgetful    bool // weights are halved every few steps
	SparesNewest bool // the biclique that changed last is left alone
}

// The strategies, with the graphs on which they are best.
var (
	ForLongCovers = []Strategy{
		{Rebuild: 10, Shuffle: 30}, // most graphs
		{Cautious: true},           // planted matrices
		{Rebuild: 70},              // many small bicliques, as in tables of attributes
		{Shuffle: 100},             // symmetric matrices
	}
	ForShortCovers = []Strategy{
		{Cautious: true, Shuffle: 30},      // complements of trees
		{SparesNewest: true, Shuffle: 100}, // complements of k-trees
		{Cautious: true, Forgetful: true},  // symmetric matrices and SOS graphs
	}
)

// The search for covers.
const (
	ShortCover       = 16   // bicliques, which depend on one another too closely for one to be rebuilt from nothing
	FirstSteps       = 1000 // that a strategy gets,
	StepsGrowth      = 8    // and one more for every so many steps that have been in vain
	ForgetEvery      = 6    // changes of strategy, the weights of a short cover are halved; they take long to learn
	EdgesPerHalving  = 12   // a forgetful strategy halves the weights every m/EdgesPerHalving steps
	SampledBicliques = 64   // the most that one step compares, so that steps on a long cover stay cheap
	RefusalShare     = 3    // divides the loss that a refused insertion adds to the weight of its edge

	GreedyWork        = 1 << 28 // that the greedy start spends before it falls back on stars,
	GreedyWorkPerEdge = 1000    // and so much more for each edge
	DenseRivals       = 8       // the greedy cover of a dense graph takes the best of every so many vertices that would help
	DenseDecline      = 3       // it expects so many times as many bicliques as the first suggests, since later ones cover less

	FirstCoverWork      = 2_000_000   // that the search may go without a gain before it looks at the bounds again
	GatherWork          = 100         // for each vertex, that a new cover waits for a better one before it is copied
	RestartWork         = 2000        // that the first restart may go without a gain, for each pair of an edge and a vertex,
	LongestFirstRestart = 500_000_000 // but at most
	RestartGrowth       = 12          // each restart is longer by only this fraction, as luck counts for most
)

// The search for partitions.
const (
	MaxPartitionVertices = 1000 // as it keeps a table of all pairs
	PartitionTabu        = 6    // the most steps for which a vertex stays where it was put
	NoiseEvery           = 10   // one in so many of the changes for the worse is made all the same
	ForgetAt             = 10   // the mean weight added to a pair at which all weights are halved
)

// Lemmas.
const (
	DimensionsWork = 300_000_000 // for one search through the faces that meet; most that succeed need a hundredth of it
	FirstLemmaWork = 1_000_000   // settles most lemmas
	LemmaGrowth    = 4           // by which each pass over the others gets more
	NestedWork     = 100         // of setting up the run for one, for each pair of its vertices
)

// Branch and cut.
const (
	SimplexEdges  = 800         // up to which a subproblem goes straight to the simplex method, whose pivots cost their square,
	QuickListWork = 200_000_000 // if its bicliques can be listed in this

	BranchWorkers   = 8          // branches that are worked on at once, whatever the number of cores
	ShareOutFrom    = 20_000_000 // work after which a refutation is worth sharing out
	FirstBranchTurn = 20_000     // the shortest, and
	BranchTurn      = 4_000_000  // the longest that a worker runs before the idle ones get new branches

	CutsPerRound   = 60   // more slow the next solve more than they help
	HalvedRows     = 8    // in one sum; longer ones give dense rows, and double the work on small random graphs
	MaxDivisor     = 6    // of a Gomory cut, since larger ones give dense, weak rows
	MaxCosine      = 0.95 // between two cuts of one round, to keep out near copies
	LeastViolation = 0.02 // by which a cut must be missed to be worth its row
	StallRounds    = 3    // cutting ends when so many rounds together gain less than
	StallShare     = 0.1  // this share of the gap to the best cover, or of 1 if that is less
	DropShare      = 40   // one column in so many is worth a line of proof to drop
)

// Samples of the edges, and rough solutions of their relaxations.
const (
	Penalty          = 0.2 // on an edge that is short of cover; about the size of a weight
	EstimateRounds   = 30  // for the first sample,
	EstimateGrowth   = 6   // and so many more for each next one, as precision comes to matter
	SettlingRounds   = 4   // let the columns catch up with the last sample's weights before those move
	SweepsPerRound   = 3   // over the columns in use
	NearlyFull       = 0.9 // the weight from which a column counts as in use
	RoundsPerPricing = 5   // between two sweeps over all columns

	CutsEvery    = 8    // samples, one gets the costly cuts
	SampleSlack  = 0.1  // by which an edge may be covered more than once and stay in the sample
	StallSamples = 8    // sampling ends when so many in a row have gained less than
	StallGain    = 0.05 // this
)

// Weights for the edges of a large sparse subproblem.
const (
	SparseDegree    = 12      // the mean degree in the graph, up to which all bicliques are listed before any sample is taken
	SparseListWork  = 20_000  // for each edge, that this may take
	NearWorkPerEdge = 500_000 // of branching with fixed weights
	FineUnit        = 100_000 // the denominator of weights that are no simple fractions
)

// Denominators are tried in turn for those weights.
var Denominators = []int64{1, 2, 3, 4, 6, 12, FineUnit}

// Checkpoints.
const (
	CheckpointGap  = time.Second // at least, between two
	CheckpointRest = 10          // times as long as the last one took, at least
)
