package web

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

func (s *server) showChanges(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	if sc.StudyID != nil {
		return redirect(c, views.ScenarioPath(sc.ID))
	}
	return s.renderChanges(c, http.StatusOK, workspace, sc, views.Form{})
}

// renderChanges lays what was typed into one of the page's forms over the scenario's values.
func (s *server) renderChanges(c echo.Context, status int, workspace store.Workspace, sc store.Scenario, typed views.Form) error {
	frame, err := s.scenarioFrame(c, workspace, sc)
	if err != nil {
		return err
	}
	page := views.Changes{ScenarioFrame: frame, Form: scenarioForm(sc)}
	for name, values := range typed.Values {
		page.Form.Values[name] = values
	}
	page.Form.Faults = typed.Faults
	return s.render(c, status, page.Page())
}

func (s *server) saveChange(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	form := formReader{values, scenario.Faults{}}
	_, err = s.Store.ChangeScenario(c.Request().Context(), sc.ID, func(sc *store.Scenario) error {
		switch settings := &sc.Settings; values.Get("change") {
		case "name":
			sc.Name = form.text("name")
		case "site":
			form.siteChange(settings)
		case "demand":
			form.demandChange(settings, workspace.Planar())
		case "vehicle":
			form.vehicle(settings)
		default:
			*settings = settings.Without(values.Get("remove"))
		}
		return form.faults.Err()
	})
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.renderChanges(c, http.StatusUnprocessableEntity, workspace, sc, views.Form{Values: values, Faults: faults})
	} else if err != nil {
		return err
	}
	return redirect(c, views.ChangesPath(sc.ID))
}

func (f formReader) siteChange(settings *scenario.Settings) {
	id, state := f.values.Get("site"), f.text("site_state")
	change := settings.SiteChanges[id]
	if f.text("site_capacity") != "" {
		change.Capacity = new(f.amount("site_capacity"))
	}
	if f.text("site_fixed_cost") != "" {
		change.FixedCost = new(f.number("site_fixed_cost", 0))
	}
	switch {
	case id == "":
		f.faults.Add("site", "Choose a site here, or click one on the map.")
	case state+f.text("site_capacity")+f.text("site_fixed_cost") == "":
		f.faults.Add("site_state", "Choose a state, or enter a capacity or a cost.")
	}
	if state != "" {
		settings.SiteStates[id] = scenario.State(state)
	}
	if change != (scenario.SiteChange{}) {
		settings.SiteChanges[id] = change
	}
	settings.LiftPins = settings.LiftPins || scenario.State(state) == scenario.Excluded && f.values.Has("lift_pins")
}

func (f formReader) demandChange(settings *scenario.Settings, planar bool) {
	percent, fault := edit.ReadNumber(strings.TrimSuffix(f.text("percent"), "%"))
	if fault != "" || percent == 0 {
		f.faults.Add("percent", "Enter a percentage, such as 10 for more or -20 for less.")
	}
	change := scenario.DemandChange{Percent: percent}
	if f.text("where") == "area" {
		change.Name = cmp.Or(f.text("area_name"), fmt.Sprint("area ", len(settings.DemandChanges)+1))
		change.Area = f.corners("area", planar)
	}
	settings.DemandChanges = append(settings.DemandChanges, change)
}

// corners reads a point from each line: latitude and longitude, or x and y.
func (f formReader) corners(field string, planar bool) (corners []planner.Point) {
	for line := range strings.Lines(f.text(field)) {
		numbers := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",; \t\r\n", r) })
		var at planner.Point
		switch _, err := fmt.Sscan(strings.Join(numbers, " "), &at.X, &at.Y); {
		case len(numbers) == 0:
		case err != nil || len(numbers) != 2:
			f.faults.Add(field, fmt.Sprintf("“%.40s” is not two numbers, such as 48.85, 2.35.", strings.TrimSpace(line)))
		case planar:
			corners = append(corners, at)
		default:
			corners = append(corners, planner.Point{X: at.Y, Y: at.X})
		}
	}
	if len(corners) < 3 {
		f.faults.Add(field, "Click at least three corners on the map, or type them here.")
	}
	return corners
}
