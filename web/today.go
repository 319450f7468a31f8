package web

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) todayPage(c echo.Context, workspace store.Workspace) (page views.Today, err error) {
	ctx := c.Request().Context()
	places, err := s.Store.SortedPlaces(ctx, workspace.ID)
	if err != nil {
		return page, err
	}
	page = views.Today{Workspace: workspace, Sites: places.Sites, Columns: scenario.SiteColumns(places.Clients, places.Sites)}
	page.Scenarios, err = s.Store.Scenarios(ctx, workspace.ID, store.Everything)
	return page, err
}

// todayAmong finds the scenario that the form has made before.
func todayAmong(scenarios []store.Scenario) (sc store.Scenario, found bool) {
	sc, found = store.Baseline(scenarios)
	return sc, found && sc.Settings.Today != nil
}

// showToday starts from the form's last answers, or else from the column of the
// clients that names the most sites.
func (s *server) showToday(c echo.Context, workspace store.Workspace) error {
	page, err := s.todayPage(c, workspace)
	if err != nil {
		return err
	}
	if sc, found := todayAmong(page.Scenarios); found {
		today := sc.Settings.Today
		page.Form.Values = url.Values{"site": today.Sites, "column": {today.Column}, "from": {strconv.FormatInt(sc.ID, 10)}}
	} else if len(page.Columns) > 0 && 2*page.Columns[0].Clients > workspace.Clients {
		page.Form.Values = url.Values{"site": page.Columns[0].Sites, "column": {page.Columns[0].Name}}
	}
	return s.render(c, http.StatusOK, page.Page())
}

func (s *server) saveToday(c echo.Context, workspace store.Workspace) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	page, err := s.todayPage(c, workspace)
	if err != nil {
		return err
	}
	sc, err := s.describeToday(c, page.Scenarios, values)
	if faults, found := errors.AsType[scenario.Faults](err); found {
		page.Form = views.Form{Values: values, Faults: faults}
		return s.render(c, http.StatusUnprocessableEntity, page.Page())
	} else if err != nil {
		return err
	}
	return s.createRun(c, workspace, sc)
}

func (s *server) describeToday(c echo.Context, scenarios []store.Scenario, values url.Values) (store.Scenario, error) {
	at := slices.IndexFunc(scenarios, func(sc store.Scenario) bool { return strconv.FormatInt(sc.ID, 10) == values.Get("from") })
	if at < 0 {
		return store.Scenario{}, scenario.Faults{"from": "Choose a scenario."}
	}
	settings := scenarios[at].Settings.AsToday(scenario.Today{Sites: values["site"], Column: values.Get("column")})
	if present, found := todayAmong(scenarios); found {
		return s.Store.ChangeScenario(c.Request().Context(), present.ID, func(sc *store.Scenario) error {
			sc.Settings = settings
			return nil
		})
	}
	return s.Store.CreateScenario(c.Request().Context(), store.Scenario{WorkspaceID: scenarios[at].WorkspaceID, Name: "Today’s network", Settings: settings, Baseline: true})
}
