package web

import "github.com/labstack/echo/v4"

// Routes gives the router's whole table.
func (h *Handler) Routes() []*echo.Route { return h.router.Routes() }
