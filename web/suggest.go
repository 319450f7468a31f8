package web

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/suggest"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/format"
	"github.com/depotplan/depotplan/web/internal/mapdata"
	"github.com/depotplan/depotplan/web/internal/views"
)

const usualSuggestions = 8

func (s *server) routeSuggestions(router *echo.Echo) {
	const path = "/workspaces/:id/sites/suggestions"
	router.GET(path, s.withWorkspace(s.showSuggestions))
	router.GET(path+"/map.json", s.withWorkspace(s.drawSuggestions))
	router.POST(path, s.withWorkspace(s.addSuggestions))
}

func (s *server) suggestions(c echo.Context, workspace store.Workspace) (page views.Suggestions, err error) {
	page = views.Suggestions{Workspace: workspace, Count: max(1, min(suggest.MaxSites, cmp.Or(wholeNumber(c, "count"), usualSuggestions)))}
	places, err := s.Store.SortedPlaces(c.Request().Context(), workspace.ID)
	if err != nil {
		return page, err
	}
	page.Proposals = suggest.Sites(places.Clients, places.Sites, page.Count, workspace.Planar())
	capacity, fixedCost := suggest.Figures(page.Proposals, places.Sites)
	page.Form.Values = url.Values{"capacity": {capacity.String()}}
	if fixedCost != nil {
		page.Form.Values.Set("fixed_cost", format.Plain(*fixedCost))
	}
	return page, nil
}

func (s *server) showSuggestions(c echo.Context, workspace store.Workspace) error {
	page, err := s.suggestions(c, workspace)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) drawSuggestions(c echo.Context, workspace store.Workspace) error {
	page, err := s.suggestions(c, workspace)
	if err != nil {
		return err
	}
	network, err := s.networkOf(c.Request().Context(), workspace, scenario.Settings{})
	if err != nil {
		return err
	}
	for _, proposal := range page.Proposals {
		network.Sites = append(network.Sites, mapdata.Site{
			Point: proposal.Near.At, Name: proposal.Name(), State: "proposed", Detail: "Nearest for a demand of " + format.Amount(proposal.Demand, workspace.Units),
		})
	}
	return c.JSON(http.StatusOK, network)
}

// addSuggestions takes each ticked place from the form, so that what is added is what was shown.
func (s *server) addSuggestions(c echo.Context, workspace store.Workspace) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	var sites []edit.Cells
	for _, pick := range values["pick"] {
		place, err := url.ParseQuery(pick)
		if err != nil {
			return errUnreadableForm
		}
		place["capacity"], place["fixed_cost"] = values["capacity"], values["fixed_cost"]
		sites = append(sites, readCells(place, edit.Name, edit.X, edit.Y, edit.Capacity, edit.FixedCost))
	}
	var undo store.Undo
	if err = (scenario.Faults{"pick": "Tick the sites to add."}); sites != nil {
		_, undo, err = s.Store.AddPlaces(c.Request().Context(), workspace.ID, store.SiteTable, sites...)
	}
	if faults, found := errors.AsType[scenario.Faults](err); found {
		page, err := s.suggestions(c, workspace)
		if err != nil {
			return err
		}
		page.Form = views.Form{Values: values, Faults: faults}
		return s.render(c, http.StatusUnprocessableEntity, page.Page())
	} else if err != nil {
		return err
	}
	return redirectWith(c, views.TablePath(workspace.ID, store.SiteTable)+"?down", views.Notice{Text: undo.Summary + " The newest are listed first."})
}
