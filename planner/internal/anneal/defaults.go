package anneal

// The lengths of each node's lists of nearest visits and sites.
const (
	nearVisits = 64
	nearSites  = 32
)

// A step.
const (
	// meanRemoved is the mean number of visits that a step removes, in strings of
	// up to longestString.
	meanRemoved   = 7.0
	longestString = 10.0
	// splitRate is the share of strings that spare a stretch in their middle, and
	// splitGrowth the chance that the stretch grows by one more visit.
	splitRate   = 0.5
	splitGrowth = 0.5
	// blinkRate is the chance that an insertion overlooks a tour.
	blinkRate = 0.01
	// A visit is tried in the tours of its insertNear nearest visits, and in all
	// tours with room if that costs more than farTours mean legs.
	insertNear = 12
	farTours   = 1.0
	// The shares of steps that first move a tour to another site, exchange the
	// tails of two tours, and start a new tour.
	rehangRate = 0.05
	tailRate   = 0.1
	seedRate   = 0.03
)

// The fines.
const (
	// The shares of steps that should end within the vehicles and the sites.
	vehicleTarget = 0.5
	siteTarget    = 0.4
	// firstFine is in mean legs for a mean demand.
	firstFine = 5.0
	// fineStep is how far a fine may move after a batch.
	fineStep = 0.05
)

// A trial of other sites.
const (
	// trialShare is the most of all steps that trials may take.
	trialShare = 0.15
	// trialSteps is the steps of rerouting for each visit affected.
	trialSteps = 8.0
	// trialMargin, in mean legs times the root of the visits affected, is the loss
	// that rerouting may be hoped to make up.
	trialMargin = 1.0
)

// A graft of another solution's tours.
const (
	// graftShare is the most of the tours that differ that one graft takes.
	graftShare = 0.5
	// Healing has up to healStages, each of healSteps for a visit at the seam and
	// healFocus for any visit of the changed tours. The first runs at healHot.
	healStages = 6
	healSteps  = 4.0
	healFocus  = 0.5
	healHot    = 0.1
	// These stand in for vehicleTarget, siteTarget and trialMargin.
	healTarget     = 0.3
	healSiteTarget = 0.2
	healMargin     = 0.5
)
