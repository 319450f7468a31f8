package api

import (
	"context"
	"io"

	"github.com/danielgtaylor/huma/v2"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
)

type compareRequest struct {
	Target
	Other int64 `path:"other"`
}

type comparison struct {
	Summary        string      `json:"summary"`
	A              planSummary `json:"a"`
	B              planSummary `json:"b"`
	CostDifference *float64    `json:"cost_difference" doc:"B less A. Null if their currencies or cost periods differ."`
	SitesOpened    []string    `json:"sites_opened" nullable:"false" doc:"The ids of the sites that only B opens."`
	SitesClosed    []string    `json:"sites_closed" nullable:"false"`
	ClientsMoved   []move      `json:"clients_moved" nullable:"false"`
	Loads          []siteLoads `json:"loads" nullable:"false"`
	InputChanges   []string    `json:"input_changes" nullable:"false"`
	Caveats        []string    `json:"caveats,omitempty"`
}

type move struct {
	Client string   `json:"client"`
	From   []string `json:"from" doc:"Ids of sites: several only where a demand is split."`
	To     []string `json:"to"`
}

type siteLoads struct {
	Site   string          `json:"site"`
	Before *planner.Amount `json:"before,omitempty" doc:"Absent where the site is not open."`
	After  *planner.Amount `json:"after,omitempty"`
}

func comparisonOf(plans [2]store.Plan, c *compare.Comparison) comparison {
	out := comparison{
		Summary: c.Sentence(), A: summaryOf(plans[0].PlanSummary), B: summaryOf(plans[1].PlanSummary), Caveats: c.Caveats(),
		SitesOpened: each(c.Opened(), func(s compare.Site) string { return s.ID }), SitesClosed: each(c.Closed(), func(s compare.Site) string { return s.ID }),
		ClientsMoved: each(c.Moves, func(m compare.Move) move { return move{m.Client.ID, m.From, m.To} }),
		InputChanges: each(c.Differences, func(d compare.Difference) string { return d.Text }),
		Loads:        each(c.Sites, func(s compare.Site) siteLoads { return siteLoads{s.ID, loadOf(s.Before), loadOf(s.After)} }),
	}
	if c.CostsCompare() {
		out.CostDifference = new(plans[1].TotalCost - plans[0].TotalCost)
	}
	return out
}

func loadOf(site *planner.OpenSite) *planner.Amount {
	if site == nil {
		return nil
	}
	return &site.Load
}

func (h *handlers) comparePlans(ctx context.Context, in *compareRequest) (*answer[comparison], error) {
	plans, found, err := h.store.Compare(ctx, in.ID, in.Other)
	return reply(found, err, func(c *compare.Comparison) comparison { return comparisonOf(plans, c) })
}

func (h *handlers) exportMoves(ctx context.Context, in *compareRequest) (*huma.StreamResponse, error) {
	plans, found, err := h.store.Compare(ctx, in.ID, in.Other)
	return h.stream(download.CSV, download.Disposition(plans[1].PlanSummary, "moves.csv"), func(w io.Writer) error { return export.MovesCSV(w, found) }), err
}
