package web

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/timetable"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/views"
)

const shownFirings = 30

func (s *server) routeSchedules(router *echo.Echo) {
	router.GET("/scenarios/:id/schedules", s.withScenario(s.listSchedules))
	router.POST("/scenarios/:id/schedules", s.withScenario(s.createSchedule))
	router.GET("/timetable", s.previewTimetable)
	router.GET("/schedules/:id", s.withSchedule(s.showSchedule))
	router.POST("/schedules/:id", s.withSchedule(s.updateSchedule))
	router.POST("/schedules/:id/pause", s.withSchedule(s.pauseSchedule))
	router.POST("/schedules/:id/run", s.withSchedule(s.fireSchedule))
	router.POST("/schedules/:id/webhook", s.withSchedule(s.setWebhook))
	router.DELETE("/schedules/:id", s.withSchedule(s.deleteSchedule))
}

func (s *server) withSchedule(handle func(echo.Context, store.Schedule) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		sch, err := find(c, s.Store.Schedule)
		if err != nil {
			return err
		}
		return handle(c, sch)
	}
}

func scheduleForm(sch store.Schedule) views.Form {
	plain, isPlain := timetable.AsPlain(sch.Cron)
	if !isPlain {
		plain = timetable.Plain{Rhythm: "cron", Hour: 6, Weekday: time.Monday}
	}
	values := url.Values{
		"rhythm": {string(plain.Rhythm)}, "time": {fmt.Sprintf("%02d:%02d", plain.Hour, plain.Minute)},
		"weekday": {strconv.Itoa(int(plain.Weekday))}, "day": {strconv.Itoa(max(1, plain.Day))}, "cron": {sch.Cron}, "time_zone": {sch.TimeZone},
	}
	setUnlessZero(values, "keep_last", float64(sch.KeepLast))
	if sch.SkipUnchanged {
		values.Set("skip_unchanged", "on")
	}
	return views.Form{Values: values}
}

// readSchedule lays a form over a schedule. Its error is [scenario.Faults].
func readSchedule(values url.Values, sch *store.Schedule) error {
	form := formReader{values, scenario.Faults{}}
	sch.Cron, sch.TimeZone, sch.SkipUnchanged, sch.KeepLast = form.text("cron"), form.text("time_zone"), values.Has("skip_unchanged"), form.count("keep_last")
	if rhythm := timetable.Rhythm(form.text("rhythm")); rhythm != "cron" {
		at, err := time.Parse("15:04", form.text("time"))
		if err != nil {
			form.faults.Add("time", "Enter a time of day, such as 06:30.")
		}
		sch.Cron = timetable.Plain{Rhythm: rhythm, Hour: at.Hour(), Minute: at.Minute(), Weekday: time.Weekday(form.count("weekday")), Day: form.count("day")}.Expression()
	}
	if _, err := sch.Timetable(); err != nil {
		faults, _ := errors.AsType[scenario.Faults](err)
		for field, reason := range faults {
			form.faults.Add(field, reason)
		}
	}
	return form.faults.Err()
}

// previewTimetable answers the form, as it is filled in, with the times that it means.
func (s *server) previewTimetable(c echo.Context) error {
	var sch store.Schedule
	faults, _ := errors.AsType[scenario.Faults](readSchedule(c.QueryParams(), &sch))
	return s.render(c, http.StatusOK, views.UpcomingTimes(sch, faults))
}

func (s *server) listSchedules(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	return s.renderSchedules(c, http.StatusOK, workspace, sc, scheduleForm(store.Schedule{Cron: "0 6 * * 1", SkipUnchanged: true}))
}

func (s *server) renderSchedules(c echo.Context, status int, workspace store.Workspace, sc store.Scenario, form views.Form) (err error) {
	page := views.Schedules{Form: form}
	if page.ScenarioFrame, err = s.scenarioFrame(c, workspace, sc); err != nil {
		return err
	}
	if page.Schedules, err = s.Store.Schedules(c.Request().Context(), sc.ID, store.Everything); err != nil {
		return err
	}
	return s.render(c, status, page.Page())
}

func (s *server) createSchedule(c echo.Context, workspace store.Workspace, sc store.Scenario) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	sch := store.Schedule{ScenarioID: sc.ID}
	if err = readSchedule(values, &sch); err == nil {
		sch, err = s.Store.CreateSchedule(c.Request().Context(), sch)
	}
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.renderSchedules(c, http.StatusUnprocessableEntity, workspace, sc, views.Form{Values: values, Faults: faults})
	} else if err != nil {
		return err
	}
	return redirect(c, views.SchedulePath(sch.ID))
}

func (s *server) showSchedule(c echo.Context, sch store.Schedule) error {
	return s.renderSchedule(c, http.StatusOK, views.Schedule{Schedule: sch})
}

func (s *server) renderSchedule(c echo.Context, status int, page views.Schedule) error {
	ctx := c.Request().Context()
	sc, err := s.Store.Scenario(ctx, page.Schedule.ScenarioID)
	if err != nil {
		return err
	}
	workspace, err := s.Store.Workspace(ctx, sc.WorkspaceID)
	if err != nil {
		return err
	}
	if page.ScenarioFrame, err = s.scenarioFrame(c, workspace, sc); err != nil {
		return err
	}
	if page.Firings, err = s.Store.Firings(ctx, page.Schedule.ID, store.Page{Limit: shownFirings}); err != nil {
		return err
	}
	if page.Form.Values == nil {
		page.Form = scheduleForm(page.Schedule)
	}
	if page.Webhook.Values == nil {
		page.Webhook.Values = url.Values{"url": {page.Schedule.WebhookURL}}
	}
	return s.render(c, status, page.Page())
}

func (s *server) updateSchedule(c echo.Context, sch store.Schedule) error {
	values, err := formValues(c)
	if err != nil {
		return err
	}
	_, err = s.Store.ChangeSchedule(c.Request().Context(), sch.ID, func(sch *store.Schedule) error { return readSchedule(values, sch) })
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.renderSchedule(c, http.StatusUnprocessableEntity, views.Schedule{Schedule: sch, Form: views.Form{Values: values, Faults: faults}})
	}
	return backToSchedule(c, sch, err)
}

func (s *server) setWebhook(c echo.Context, sch store.Schedule) error {
	_, err := s.Queue.SetWebhook(c.Request().Context(), sch.ID, c.FormValue("url"))
	if faults, found := errors.AsType[scenario.Faults](err); found {
		return s.renderSchedule(c, http.StatusUnprocessableEntity, views.Schedule{Schedule: sch, Webhook: views.Form{Values: c.Request().PostForm, Faults: faults}})
	}
	return backToSchedule(c, sch, err)
}

func (s *server) pauseSchedule(c echo.Context, sch store.Schedule) error {
	form, err := formValues(c)
	if err != nil {
		return err
	}
	_, err = s.Store.ChangeSchedule(c.Request().Context(), sch.ID, func(sch *store.Schedule) error {
		sch.Paused = form.Get("paused") == "true"
		return nil
	})
	return backToSchedule(c, sch, err)
}

func (s *server) fireSchedule(c echo.Context, sch store.Schedule) error {
	_, err := s.Queue.Fire(c.Request().Context(), sch.ID)
	return backToSchedule(c, sch, err)
}

func backToSchedule(c echo.Context, sch store.Schedule, err error) error {
	if err != nil {
		return err
	}
	return redirect(c, views.SchedulePath(sch.ID))
}

func (s *server) deleteSchedule(c echo.Context, sch store.Schedule) error {
	if err := s.Store.DeleteSchedule(c.Request().Context(), sch.ID); err != nil {
		return err
	}
	return redirectWith(c, views.SchedulesPath(sch.ScenarioID), views.Deleted(timetable.Describe(sch.Cron)))
}
