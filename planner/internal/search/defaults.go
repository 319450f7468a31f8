package search

const (
	stepsPerSecond = 400_000.0

	wholeVisits  = 1000
	wholeSites   = 200
	pieceVisits  = 300
	splitVisits  = 250
	hot          = 0.3
	cold         = 0.01
	raceHot      = 0.2
	raceCold     = 0.02
	raceShare    = 0.4
	raceSteps    = 20.0
	raceMost     = 128
	sweepSteps   = 60.0
	radial       = 0.8
	setsShare    = 0.05
	locateShare  = 0.12
	restartSteps = 2000.0
)
