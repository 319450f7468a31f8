package jobs

import (
	"context"
	"fmt"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

func noRoadServer(process string) error {
	return &planner.InputError{Field: "metric", Reason: fmt.Sprintf(
		"it takes its distances from an OSRM server, but none is set; choose other distances, or have the %s started with --osrm-url", process)}
}

// withDistances gives an attempt's problem with its matrix, if it needs one,
// and notes on that matrix for the plan's reader.
func (w *solveWorker) withDistances(ctx context.Context, attempt store.Attempt, report func(planner.Progress)) (*planner.Problem, []string, error) {
	switch attempt.Settings.Metric {
	case scenario.OSRM:
		return w.measure(ctx, attempt, report)
	case planner.FromMatrix:
		report(planner.Progress{Stage: "Reading the matrix"})
		problem, err := w.store.Fill(ctx, attempt.Problem, attempt.Distances)
		if err != nil {
			return nil, nil, fmt.Errorf("read the matrix: %w", err)
		}
		return problem, roads.SharedRows(roads.Places(problem.Sites, problem.Clients), attempt.Rows, attempt.Units.Planar()), nil
	}
	return attempt.Problem, nil, nil
}

func (w *solveWorker) measure(ctx context.Context, attempt store.Attempt, report func(planner.Progress)) (*planner.Problem, []string, error) {
	if w.OSRM == nil {
		return nil, nil, noRoadServer("worker")
	}
	cache := w.store.RoadCache(attempt.WorkspaceID, w.OSRM.String())
	measured, err := w.OSRM.Measure(ctx, attempt.Problem, cache, stage(report, "Measuring the roads", 0))
	if err != nil {
		return nil, nil, err
	}
	problem := measured.Table.Fill(attempt.Problem, measured.Rows)
	if err := problem.Check(); err != nil {
		return nil, nil, err
	}
	if err := w.store.KeepDistances(ctx, attempt, measured.Table, measured.Rows); err != nil {
		return nil, nil, fmt.Errorf("save the road distances: %w", err)
	}
	return problem, measured.Notes, nil
}

// trace adds a note to the plan if any tour has no path.
func (w *solveWorker) trace(ctx context.Context, attempt store.Attempt, plan *planner.Plan, report func(planner.Progress)) [][]planner.Point {
	paths, notes := w.OSRM.Trace(ctx, attempt.Problem, plan, stage(report, "Drawing the tours", plan.Cost.Total))
	plan.Notes = append(plan.Notes, notes...)
	return paths
}

// stage announces a step, and gives the function that reports how far it is.
func stage(report func(planner.Progress), name string, cost float64) func(done float64) {
	advance := func(done float64) { report(planner.Progress{Stage: name, Done: done, Cost: cost}) }
	advance(0)
	return advance
}
