package search

// Effort is counted in annealing steps. Temperatures are shares of the mean leg.
const (
	// stepsPerSecond converts time into steps. It only sizes herds and races: the
	// clock still decides when each ends.
	stepsPerSecond = 700_000.0
	// workPerStep is the work on a flow that takes as long as a step.
	workPerStep = 350.0
	// A problem up to this size is solved as a whole, and a larger one in regions.
	wholeVisits = 1000
	wholeSites  = 200
)

// The first plan.
const (
	// firstPlanShare is the most of the time that the paper's algorithm may take.
	firstPlanShare = 0.4
	// A district is halved while it has more clients and more sites than these.
	districtClients = 10_000
	districtSites   = 500
)

// The repair of a previous plan.
const (
	// It takes up to repairShare of the effort, and repairSteps for each visit.
	repairShare = 0.8
	repairSteps = 2000.0
	// Its cooling starts at repairHeat.
	repairHeat = 0.3
	// An overload of up to this share of the demand is left for the cooling to remove.
	patchOverload = 0.02
)

// Tours of longTour stops or more.
const (
	longTour = 60
	// Polishing them takes about polishSteps for a stop, and at most polishShare of
	// the effort left.
	polishSteps = 300.0
	polishShare = 0.4
)

// A race between sets of sites.
const (
	// raceShare is the share of all effort for one race, and rankingShare the share
	// of that for finding its entrants.
	raceShare    = 0.2
	rankingShare = 0.2
	// The weights of the radial cost under which sets are ranked.
	highWeight = 0.9
	lowWeight  = 0.5
	// A race has an entrant for each entrantSteps per visit, up to mostEntrants.
	entrantSteps = 80.0
	mostEntrants = 64
	// Each entrant is first cooled from raceHot, in heatSteps per visit.
	raceHot   = 0.7
	heatSteps = 40.0
	// The field halves after every raceGenerations, down to the finalists.
	raceGenerations = 3
	finalists       = 4
)

// A herd.
const (
	// herdShare is the share of all effort for one herd.
	herdShare = 0.15
	// A herd has a member for each memberSteps per visit, within these bounds.
	memberSteps = 200.0
	leastHerd   = 6.0
	mostHerd    = 32
	// Births take birthShare of a herd's effort, and each at most mostBirthSteps
	// per visit. They cool to birthCold from between birthWarm and birthHot.
	birthShare     = 0.35
	mostBirthSteps = 300.0
	birthWarm      = 0.5
	birthHot       = 4.0
	birthCold      = 0.04
	// crossSteps is the most steps per visit for one crossing, and patience the
	// generations without a gain that end a herd.
	crossSteps = 20.0
	patience   = 8
	eliteSize  = 8
)

// A large problem.
const (
	// Choosing sites takes up to locateShare of the effort. It works on at least
	// leastGroups groups of visits, and groupsPerSite for each open site.
	locateShare     = 0.12
	leastGroups     = 400
	groupsPerSite   = 6
	relaxationSteps = 400
	// The cooling from hot to cold takes sweepShare of the rest. One sweep gives
	// sweepSteps to each visit, in regions of about pieceVisits.
	sweepShare  = 0.4
	hot         = 1.0
	cold        = 0.03
	sweepSteps  = 100.0
	pieceVisits = 300
	// Herds then get about regionSteps per visit, in regions of about breedVisits.
	regionSteps = 2000.0
	breedVisits = 250
)
