// Package planner solves capacitated location routing: which sites to open,
// and which tours to drive from each.
//
// Describe a network as a [Problem], call [Solve], and read the [Plan]. Every
// plan that Solve returns has passed [Verify], which recomputes it from the
// problem with none of the solver's code.
//
// The cost of a plan is the fixed costs of its open sites, plus the rounds per
// cost period times the cost of driving every tour once and handling its load.
package planner
