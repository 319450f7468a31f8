package api

import (
	"context"
	"time"

	"github.com/depotplan/depotplan/store"
)

type roadCache struct {
	Server string     `json:"server" doc:"The address of the OSRM server. Empty if none is set."`
	Pairs  int        `json:"pairs"`
	Oldest *time.Time `json:"oldest"`
}

func (h *handlers) getRoadCache(ctx context.Context, in *Target) (*answer[roadCache], error) {
	if _, err := h.store.Workspace(ctx, in.ID); err != nil {
		return nil, err
	}
	cached, err := h.store.CachedRoads(ctx, in.ID)
	return reply(cached, err, func(c store.CachedRoads) roadCache { return roadCache{h.queue.RoadServer(), c.Pairs, c.Oldest} })
}

func (h *handlers) clearRoadCache(ctx context.Context, in *Target) (*struct{}, error) {
	if _, err := h.store.Workspace(ctx, in.ID); err != nil {
		return nil, err
	}
	return &struct{}{}, h.store.ClearRoads(ctx, in.ID)
}
