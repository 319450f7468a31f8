package web

import (
	"io"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/views"
)

// placeHandlers serve the clients or the sites of a workspace.
type placeHandlers struct {
	*server
	table store.Table
}

func (h placeHandlers) show(c echo.Context, workspace store.Workspace) error {
	return h.renderTable(c, http.StatusOK, workspace, views.Rejection{})
}

func (h placeHandlers) renderTable(c echo.Context, status int, workspace store.Workspace, rejection views.Rejection) (err error) {
	ctx := c.Request().Context()
	page := views.Places{Workspace: workspace, Table: h.table, Rejection: rejection}
	// A page number that is not a number reads as zero, and so as the first page.
	number, _ := strconv.Atoi(c.QueryParam("page"))
	page.Pager = views.NewPager(number, page.Count())
	if h.table == store.ClientTable {
		page.Clients, err = h.Store.Clients(ctx, workspace.ID, page.Pager.Page())
	} else if page.Sites, err = h.Store.Sites(ctx, workspace.ID, page.Pager.Page()); err == nil {
		page.Colours, err = h.Store.Colours(ctx, workspace.ID)
	}
	if err != nil {
		return err
	}
	if page.StrayPins, err = h.Store.StrayPins(ctx, workspace.ID); err != nil {
		return err
	}
	return h.render(c, status, page.Page())
}

func (h placeHandlers) export(c echo.Context, workspace store.Workspace) error {
	places, err := h.Store.Places(c.Request().Context(), workspace.ID)
	if err != nil {
		return err
	}
	if h.table == store.ClientTable {
		return export.ClientsCSV(attachCSV(c, "clients.csv"), places.Clients, workspace.Planar())
	}
	return export.SitesCSV(attachCSV(c, "sites.csv"), places.Sites, workspace.Planar())
}

func (h placeHandlers) template(c echo.Context, workspace store.Workspace) error {
	_, err := io.WriteString(attachCSV(c, string(h.table)+"-template.csv"), upload.Template(h.table, workspace.Planar()))
	return err
}

// attachCSV starts an answer that the browser saves. The name is never the user's.
func attachCSV(c echo.Context, name string) io.Writer {
	c.Response().Header().Set(echo.HeaderContentType, "text/csv; charset=utf-8")
	c.Response().Header().Set(echo.HeaderContentDisposition, "attachment; filename="+name)
	return c.Response()
}

func (s *server) removeStrayPins(c echo.Context, workspace store.Workspace) error {
	if err := s.Store.RemoveStrayPins(c.Request().Context(), workspace.ID); err != nil {
		return err
	}
	return redirectWith(c, views.TablePath(workspace.ID, store.ClientTable), views.Notice{Text: "Deleted the pins to sites that do not exist."})
}

func (h placeHandlers) deleteOne(c echo.Context, workspace store.Workspace) error {
	id := c.QueryParam("place")
	if err := h.Store.DeletePlace(c.Request().Context(), workspace.ID, h.table, id); err != nil {
		return err
	}
	number, _ := strconv.Atoi(c.QueryParam("page"))
	return redirectWith(c, views.TablePagePath(workspace.ID, h.table, number), views.Deleted(id))
}

func (h placeHandlers) deleteAll(c echo.Context, workspace store.Workspace) error {
	if err := h.Store.DeletePlaces(c.Request().Context(), workspace.ID, h.table); err != nil {
		return err
	}
	return redirectWith(c, views.TablePath(workspace.ID, h.table), views.Notice{Text: "Deleted all " + string(h.table) + "."})
}
