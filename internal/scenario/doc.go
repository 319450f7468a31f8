// Package scenario turns a scenario's settings and a workspace's places into a
// problem for the planner, and a plan into the report that pages show. It does
// no input or output.
package scenario
