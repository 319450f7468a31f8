package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/tiles"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/mapdata"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) routeMaps(router *echo.Echo) {
	router.GET("/workspaces/:id/map.json", s.withWorkspace(s.drawWorkspace))
	router.GET("/workspaces/:id/tiles/:z/:x/:y", s.serveTile(s.Store.ClientTile))
	router.GET("/scenarios/:id/map.json", s.withScenario(s.drawScenario))
	router.GET("/plans/:id/map.json", s.withPlan(s.drawPlan))
	router.GET("/plans/:id/tiles/:z/:x/:y", func(c echo.Context) error {
		return s.serveTile(func(ctx context.Context, id int64, tile tiles.Tile) ([]byte, error) {
			return s.Store.PlanTile(ctx, id, int64(wholeNumber(c, "against")), tile)
		})(c)
	})
}

// networkOf draws a workspace's clients, and its sites as a scenario's settings leave them.
func (s *server) networkOf(ctx context.Context, workspace store.Workspace, settings scenario.Settings) (network mapdata.Network, err error) {
	sites, err := s.Store.Sites(ctx, workspace.ID, store.Everything)
	if err != nil {
		return network, err
	}
	colours, err := s.Store.Colours(ctx, workspace.ID)
	if err != nil {
		return network, err
	}
	sites = settings.Resolve(nil, sites, nil).Sites
	if workspace.Clients <= tiles.Threshold {
		var clients []planner.Client
		clients, err = s.Store.Clients(ctx, workspace.ID, store.Everything)
		return mapdata.OfPlaces(workspace.Units, clients, sites, colours), err
	}
	spread, err := s.Store.Spread(ctx, workspace)
	network = mapdata.OfPlaces(workspace.Units, nil, sites, colours)
	network.Tile(views.WorkspacePath(workspace.ID), fmt.Sprint("revision=", workspace.Revision), workspace.Clients, spread, workspace.Units)
	return network, err
}

func (s *server) drawWorkspace(c echo.Context, workspace store.Workspace) error {
	return s.drawScenario(c, workspace, store.Scenario{})
}

func (s *server) drawScenario(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	network, err := s.networkOf(c.Request().Context(), workspace, sc.Settings)
	if err != nil {
		return err
	}
	network.Change(sc.Settings)
	return c.JSON(http.StatusOK, network)
}

// drawPlan draws one side of a comparison if the query has the other plan as
// "before" or "after".
func (s *server) drawPlan(c echo.Context, plan store.Plan) error {
	ctx := c.Request().Context()
	colours, err := s.Store.Colours(ctx, plan.WorkspaceID)
	if err != nil {
		return err
	}
	network := mapdata.OfPlan(plan, colours, mapdata.Isolated{Site: c.QueryParam("site"), Tour: wholeNumber(c, "tour")})
	for name, change := range map[string]string{"after": "closes", "before": "opens"} {
		if id := int64(wholeNumber(c, name)); id != 0 {
			moved, err := s.Store.Moved(ctx, plan.ID, id)
			if err != nil {
				return err
			}
			other, err := s.Store.Plan(ctx, id)
			if err != nil {
				return err
			}
			network.Mark(other, moved, change)
		}
	}
	return c.JSON(http.StatusOK, network)
}

func (s *server) serveTile(cut func(context.Context, int64, tiles.Tile) ([]byte, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		tile := tiles.Tile{Frame: tiles.Frame{Span: 1}}
		err := errors.Join(
			echo.PathParamsBinder(c).Int("z", &tile.Zoom).Int("x", &tile.X).Int("y", &tile.Y).BindError(),
			echo.QueryParamsBinder(c).Float64("left", &tile.Left).Float64("bottom", &tile.Bottom).Float64("span", &tile.Span).BindError())
		if err != nil || !tile.Valid() {
			return echo.ErrNotFound
		}
		content, err := find(c, func(ctx context.Context, id int64) ([]byte, error) { return cut(ctx, id, tile) })
		if err != nil {
			return err
		}
		return c.Blob(http.StatusOK, "application/vnd.mapbox-vector-tile", content)
	}
}

// wholeNumber reads a number in the query. Anything else is zero.
func wholeNumber(c echo.Context, name string) int {
	number, _ := strconv.Atoi(c.QueryParam(name))
	return number
}
