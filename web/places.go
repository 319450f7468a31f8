package web

import (
	"io"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/edit"
	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/internal/upload"
	"github.com/depotplan/depotplan/store"
	"github.com/depotplan/depotplan/web/internal/download"
	"github.com/depotplan/depotplan/web/internal/views"
)

// listedUndos is how many recent changes a table offers to take back.
const listedUndos = 50

// placeHandlers serve the clients or the sites of a workspace.
type placeHandlers struct {
	*server
	table store.Table
}

func (h placeHandlers) route(router *echo.Echo) {
	path := "/workspaces/:id/" + string(h.table)
	router.GET(path, h.withWorkspace(h.show))
	router.POST(path, h.withWorkspace(h.add))
	router.POST(path+"/row", h.withWorkspace(h.editRow))
	router.POST(path+"/move", h.withWorkspace(h.move))
	router.POST(path+"/many", h.withWorkspace(h.changeMany))
	router.POST(path+"/undo", h.withWorkspace(h.undo))
	router.GET(path+".csv", h.withWorkspace(h.export))
	router.GET(path+"/template.csv", h.withWorkspace(h.template))
	router.POST(path+"/import", h.withWorkspace(h.receiveFile))
	router.GET(path+"/import/:upload", h.withUpload(h.showPreview))
	router.GET(path+"/import/:upload/map.json", h.withUpload(h.drawPreview))
	router.GET(path+"/import/:upload/bad-rows.csv", h.withUpload(h.exportBadRows))
	router.POST(path+"/import/:upload", h.withUpload(h.importUpload))
	router.DELETE(path+"/import/:upload", h.withUpload(h.discardUpload))
}

func (h placeHandlers) show(c echo.Context, workspace store.Workspace) error {
	var page views.Places
	if query := c.QueryParams(); query.Has("add") {
		page.New.Values = url.Values{"x": query["x"], "y": query["y"]}
	}
	return h.renderPlaces(c, http.StatusOK, workspace, page)
}

func (h placeHandlers) renderTable(c echo.Context, status int, workspace store.Workspace, rejection views.Rejection) error {
	return h.renderPlaces(c, status, workspace, views.Places{Rejection: rejection})
}

// readListing reads which rows to show, and in what order.
func readListing(c echo.Context) store.Listing {
	return store.Listing{
		Filter: store.Filter{Search: c.QueryParam("q"), IDs: c.QueryParams()["only"]},
		Sort:   edit.Field(c.QueryParam("sort")), Descending: c.QueryParams().Has("down"),
	}
}

func (h placeHandlers) renderPlaces(c echo.Context, status int, workspace store.Workspace, page views.Places) (err error) {
	ctx := c.Request().Context()
	page.Workspace, page.Table, page.Listing = workspace, h.table, readListing(c)
	matches, err := h.Store.CountRows(ctx, workspace.ID, h.table, page.Listing.Filter)
	if err != nil {
		return err
	}
	page.Pager = views.NewPager(wholeNumber(c, "page"), matches)
	page.Listing.Page = page.Pager.Page()
	if page.Rows, err = h.Store.Rows(ctx, workspace.ID, h.table, page.Listing); err != nil {
		return err
	}
	if page.Colours, err = h.Store.Colours(ctx, workspace.ID); err != nil {
		return err
	}
	if page.Undos, err = h.Store.Undos(ctx, workspace.ID, h.table, store.Page{Limit: listedUndos}); err != nil {
		return err
	}
	if page.StrayPins, err = h.Store.StrayPins(ctx, workspace.ID); err != nil {
		return err
	}
	if page.Sites, err = h.Store.Sites(ctx, workspace.ID, store.Everything); err != nil {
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
	return attach(c, download.CSV, "attachment; filename="+name)
}

func attach(c echo.Context, contentType, disposition string) io.Writer {
	c.Response().Header().Set(echo.HeaderContentType, contentType)
	c.Response().Header().Set(echo.HeaderContentDisposition, disposition)
	return c.Response()
}

func (s *server) removeStrayPins(c echo.Context, workspace store.Workspace) error {
	if err := s.Store.RemoveStrayPins(c.Request().Context(), workspace.ID); err != nil {
		return err
	}
	return redirectWith(c, views.TablePath(workspace.ID, store.ClientTable), views.Notice{Text: "Deleted the pins to sites that do not exist."})
}
