// Package api is the JSON API. Its types are the wire format, kept apart from
// the store's so that the schema can change under a stable contract.
package api

import (
	"context"
	"log/slog"
	"net/http"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/depotplan/depotplan/internal/jobs"
	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/store"
)

// Prefix starts the path of every route.
const Prefix = "/api/v1"

type handlers struct {
	api   huma.API
	store *store.Store
	queue *jobs.Queue
	log   *slog.Logger
}

// Mount adds the API's routes, and gives the OpenAPI document that it serves at openapi.json.
func Mount(router *echo.Echo, db *store.Store, queue *jobs.Queue, log *slog.Logger) *huma.OpenAPI {
	config := huma.DefaultConfig("Depotplan", "1")
	config.Servers = []*huma.Server{{URL: Prefix}}
	// The stock docs page loads scripts from a CDN, and the stock hook adds a
	// "$schema" member to every answer.
	config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", nil
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[planner.Amount](), reflect.TypeFor[float64]())
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}}
	config.Security = []map[string][]string{{"token": {}}}
	h := &handlers{api: humaecho.NewV4WithGroup(router, router.Group(Prefix), config), store: db, queue: queue, log: log}

	const get, post, patch, remove = http.MethodGet, http.MethodPost, http.MethodPatch, http.MethodDelete
	route(h, get, "/workspaces", http.StatusOK, "List workspaces", h.listWorkspaces)
	route(h, post, "/workspaces", http.StatusCreated, "Create a workspace", h.createWorkspace)
	route(h, get, "/workspaces/{id}", http.StatusOK, "Get a workspace", h.getWorkspace)
	route(h, patch, "/workspaces/{id}", http.StatusOK, "Change a workspace", h.updateWorkspace)
	route(h, remove, "/workspaces/{id}", http.StatusNoContent, "Delete a workspace", h.deleteWorkspace)
	route(h, get, "/workspaces/{id}/overview", http.StatusOK, "Rank the scenarios, and tell of replans and failures", h.getOverview)
	route(h, remove, "/workspaces/{id}/stray-pins", http.StatusNoContent, "Delete the pins to sites that do not exist", h.removeStrayPins)
	for _, table := range []store.Table{store.ClientTable, store.SiteTable} {
		path := "/workspaces/{id}/" + string(table)
		route(h, post, path+"/import", http.StatusOK, "Import "+string(table), h.importPlaces(table))
		route(h, remove, path, http.StatusNoContent, "Delete one of the "+string(table), h.deletePlace(table))
	}
	route(h, post, "/workspaces/{id}/benchmark/import", http.StatusCreated, "Import a benchmark", h.importBenchmark)
	route(h, get, "/workspaces/{id}/scenarios", http.StatusOK, "List scenarios", h.listScenarios)
	route(h, post, "/workspaces/{id}/scenarios", http.StatusCreated, "Create a scenario", h.createScenario)
	route(h, get, "/scenarios/{id}", http.StatusOK, "Get a scenario", h.getScenario)
	route(h, patch, "/scenarios/{id}", http.StatusOK, "Change a scenario", h.updateScenario)
	route(h, remove, "/scenarios/{id}", http.StatusNoContent, "Delete a scenario", h.deleteScenario)
	route(h, post, "/scenarios/{id}/duplicate", http.StatusCreated, "Duplicate a scenario, with changes", h.duplicateScenario)
	route(h, get, "/scenarios/{id}/studies", http.StatusOK, "List studies", h.listStudies)
	route(h, post, "/scenarios/{id}/studies", http.StatusCreated, "Queue a study", h.createStudy)
	route(h, get, "/studies/{id}", http.StatusOK, "Get a study", h.getStudy)
	route(h, post, "/studies/{id}/cancel", http.StatusOK, "Cancel a study", h.cancelStudy)
	route(h, remove, "/studies/{id}", http.StatusNoContent, "Delete a study", h.deleteStudy)
	route(h, get, "/scenarios/{id}/runs", http.StatusOK, "List runs", h.listRuns)
	route(h, post, "/scenarios/{id}/runs", http.StatusCreated, "Queue a run", h.createRun)
	route(h, get, "/runs/{id}", http.StatusOK, "Get a run", h.getRun)
	route(h, post, "/runs/{id}/cancel", http.StatusOK, "Cancel a run", h.cancelRun)
	route(h, post, "/runs/{id}/stop", http.StatusOK, "Stop a run and keep its best plan", h.stopRun)
	route(h, get, "/scenarios/{id}/plans", http.StatusOK, "List plans", h.listPlans)
	route(h, get, "/plans/{id}", http.StatusOK, "Get a plan", h.getPlan)
	route(h, get, "/plans/{id}/inputs", http.StatusOK, "Get the inputs of a plan", h.getInputs)
	route(h, patch, "/plans/{id}", http.StatusOK, "Name, annotate or adopt a plan", h.labelPlan)
	route(h, get, "/plans/{id}/compare/{other}", http.StatusOK, "Compare two plans", h.comparePlans)
	route(h, get, "/plans/{id}/compare/{other}/moves.csv", http.StatusOK, "Export the clients that move", h.exportMoves)
	h.routeEdits()
	h.routeExports()
	h.routeImports()
	h.routeDistances()
	h.routeSchedules()
	h.routeAccounts()
	return h.api.OpenAPI()
}

// route adds an operation whose errors become problem documents.
func route[In, Out any](h *handlers, method, path string, status int, summary string, handle func(context.Context, *In) (*Out, error)) {
	operation := huma.Operation{
		OperationID:   huma.GenerateOperationID(method, path, new(Out)),
		Method:        method,
		Path:          path,
		Summary:       summary,
		DefaultStatus: status,
	}
	if _, takesFile := any(new(In)).(fileTaker); takesFile {
		operation.RequestBody = fileBody()
	}
	huma.Register(h.api, operation, func(ctx context.Context, in *In) (*Out, error) {
		out, err := handle(ctx, in)
		if err != nil {
			return nil, h.problem(ctx, err)
		}
		return out, nil
	})
}

// Target names the thing in the path. It is exported, as are the other parts of
// requests, because huma fills exported embedded structs only.
type Target struct {
	ID int64 `path:"id"`
}

type answer[T any] struct {
	Body T
}

// reply converts what the store gave to its wire form.
func reply[Stored, Wire any](stored Stored, err error, convert func(Stored) Wire) (*answer[Wire], error) {
	if err != nil {
		return nil, err
	}
	return &answer[Wire]{Body: convert(stored)}, nil
}

// assign copies a field that a request has, and leaves one that it omits.
func assign[T any](into, given *T) {
	if given != nil {
		*into = *given
	}
}
