package anneal

const (
	nearVisits = 64
	nearSites  = 32

	meanRemoved   = 10.0
	longestString = 10.0
	splitRate     = 0.5
	splitGrowth   = 0.5
	blinkRate     = 0.01
	insertNear    = 12
	farTours      = 1.0
	rehangRate    = 0.05
	tailRate      = 0.1
	seedRate      = 0.03
	hangSlack     = 0.0
	vehicleTarget = 0.4
	siteTarget    = 0.4
	firstFine     = 5.0
	fineStep      = 0.05
	trialShare    = 0.15
	trialSteps    = 8.0
	trialMargin   = 1.0
)
