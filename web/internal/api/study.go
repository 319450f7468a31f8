package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/internal/study"
	"github.com/depotplan/depotplan/store"
)

// StudySummary is what a list shows of a study.
type StudySummary struct {
	ID         int64      `json:"id"`
	ScenarioID int64      `json:"scenario_id"`
	Kind       study.Kind `json:"kind"`
	CreatedAt  time.Time  `json:"created_at"`
	Pending    int        `json:"pending" doc:"How many cases are queued or running."`
}

func studySummaryOf(s store.Study) StudySummary {
	return StudySummary{s.ID, s.ScenarioID, s.Kind, s.CreatedAt, s.Pending}
}

type savedStudy struct {
	StudySummary
	Summary string      `json:"summary,omitempty" doc:"Set once no case is pending."`
	Cases   []studyCase `json:"cases"`
}

type studyCase struct {
	Label      string         `json:"label"`
	Value      float64        `json:"value" doc:"The number of sites, or the change of demand in percent."`
	Site       string         `json:"site,omitempty" doc:"The site that is closed."`
	Reference  bool           `json:"reference,omitempty"`
	ScenarioID int64          `json:"scenario_id"`
	State      store.RunState `json:"state"`
	Error      string         `json:"error,omitempty"`
	Plan       *planSummary   `json:"plan,omitempty"`
}

func (h *handlers) describeStudy(ctx context.Context, found store.Study, err error) (*answer[savedStudy], error) {
	if err != nil {
		return nil, err
	}
	cases, findings, err := h.store.Findings(ctx, found)
	out := savedStudy{StudySummary: studySummaryOf(found), Cases: each(cases, func(c store.StudyCase) studyCase {
		wire := studyCase{c.Label, c.Value, c.Site, c.Reference, c.ScenarioID, c.State, c.Failure, nil}
		if c.Plan != nil {
			wire.Plan = new(summaryOf(*c.Plan))
		}
		return wire
	})}
	if found.Pending == 0 {
		out.Summary = findings.Sentence()
	}
	return reply(out, err, unchanged)
}

type studyRequest struct {
	Target
	Body struct {
		Kind study.Kind `json:"kind" enum:"site_count,demand,closure"`
	}
}

func (h *handlers) createStudy(ctx context.Context, in *studyRequest) (*answer[savedStudy], error) {
	created, err := h.queue.Study(ctx, in.ID, in.Body.Kind)
	return h.describeStudy(ctx, created, err)
}

func (h *handlers) listStudies(ctx context.Context, in *listRequest) (*answer[list[StudySummary]], error) {
	return listChildren(ctx, in, h.store.Scenario, h.store.Studies, studySummaryOf)
}

func (h *handlers) getStudy(ctx context.Context, in *Target) (*answer[savedStudy], error) {
	found, err := h.store.Study(ctx, in.ID)
	return h.describeStudy(ctx, found, err)
}

func (h *handlers) cancelStudy(ctx context.Context, in *Target) (*answer[savedStudy], error) {
	cancelled, err := h.store.CancelStudy(ctx, in.ID)
	return h.describeStudy(ctx, cancelled, err)
}

func (h *handlers) deleteStudy(ctx context.Context, in *Target) (*struct{}, error) {
	found, err := h.store.Study(ctx, in.ID)
	if err != nil {
		return nil, err
	}
	return &struct{}{}, h.store.DeleteStudy(ctx, found)
}
