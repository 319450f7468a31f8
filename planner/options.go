package planner

import "time"

// Method names a way to solve a problem.
type Method string

// The methods. All but Search are from Carrasco Heine, Demleitner and
// Matuschke, "Bifactor Approximation for Location Routing with Vehicle and
// Facility Capacities", and may overload sites.
const (
	// Search improves sites and tours together, within hard capacities.
	Search Method = "search"
	// Bifactor is the unmodified algorithm, the only one with a guarantee.
	Bifactor Method = "bifactor"
	// LocalDoubleTree chooses sites by local search, and tours by double trees.
	LocalDoubleTree Method = "ls-dts"
	// LocalLinKernighan chooses sites by local search, and optimises each tour.
	LocalLinKernighan Method = "ls-lk"
	// IntegerDoubleTree chooses sites on HiGHS, and tours by double trees.
	IntegerDoubleTree Method = "ip-dts"
	// IntegerLinKernighan chooses sites on HiGHS, and optimises each tour.
	IntegerLinKernighan Method = "ip-lk"
)

// Methods lists every method, the default first.
func Methods() []Method {
	return []Method{Search, Bifactor, LocalDoubleTree, LocalLinKernighan, IntegerDoubleTree, IntegerLinKernighan}
}

// Options steer one call of [Solve]. The zero value is ready to use.
type Options struct {
	// Method is the first of [Methods] when empty.
	Method Method
	// TimeLimit is the wall time for the whole call. Zero picks a time that
	// grows with the size of the problem.
	TimeLimit time.Duration
	// Iterations, when above zero, ends the search after that many steps on
	// each thread instead of on the clock. The same seed, iterations and
	// threads then give the same plan. The paper's methods ignore it.
	Iterations int64
	// Threads is the number of cores to use. Zero means all of them.
	Threads int
	Seed    uint64
	// Epsilon, in (0, 1], is the share of a vehicle that the paper's methods
	// fill at most, and so the most they overload a site by. Zero means 1.
	Epsilon float64
	// Resume and Spent take up a search that was interrupted: its last
	// [Progress.Tours], and the part of the time limit that it had used.
	Resume []Tour
	Spent  time.Duration
	// Progress, if set, is called as the work advances, never concurrently.
	// It must return quickly.
	Progress func(Progress)
}

// Progress is a report on a running [Solve].
type Progress struct {
	// Stage says in a planner's words what is happening, such as "Choosing sites".
	Stage string
	// Done is the estimated share of the work that is finished, from 0 to 1.
	Done float64
	// Cost is that of the best plan so far, or zero before the first.
	Cost float64
	// Feasible says whether that plan keeps every site within its capacity.
	Feasible bool
	// Elapsed includes [Options.Spent].
	Elapsed time.Duration
	// Tours, unless nil, gives the sites and stops of that plan. It may be called at any
	// later time, from any goroutine.
	Tours func() []Tour
}
