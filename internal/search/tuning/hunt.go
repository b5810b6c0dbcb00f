package tuning

import "time"

// Hunts. A batch takes a few milliseconds: thousands of small graphs share the cost
// of a hand-over, and hard ones go to the jobs one by one.
const (
	BatchTime  = 4 * time.Millisecond
	BatchBytes = 64 << 10

	// The efforts that each invariant gets in turn last roughly 1, 16 and 500 milliseconds.
	QuickEffort = 100_000
	BriefEffort = 1_600_000
	LongEffort  = 51_200_000

	ShrinkBlocks = 16         // into which a find is first cut when it is shrunk
	SearchAlone  = 12         // vertices up to which bc needs no solver; above, the bitset search may not end on a dense graph
	ShortSolve   = 30_000_000 // work of a solve that only sees if a theorem or an easy bound settles the graph
)

// Climbs. Try a change with BenchmarkClimb.
const (
	Walkers       = 4
	TurnSteps     = 16
	ClimbPatience = 5 // steps without gain, for each pair of vertices, after which a walker first starts afresh

	StepWorkPerPair = 75_000 // of vertices, which limits the solve in a step
	LeastStepWork   = 30_000_000
)
