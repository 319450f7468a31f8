// Package drills tests the built binary as real processes: it kills workers, restarts
// the database, and moves the clock. `make drills` runs it.
package drills
