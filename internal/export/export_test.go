package export

import (
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

type writer = func(io.Writer, Subject) error

// example has one overloaded site, a client served in two parts, and a name
// that a spreadsheet would run.
func example() (*planner.Problem, *planner.Plan) {
	const u = planner.Unit
	problem := &planner.Problem{
		Clients: []planner.Client{
			{ID: "007", Name: "Smith, Jones", At: planner.Point{X: -1.5, Y: 53.5}, Demand: 2_500_000},
			{ID: "B", Name: "=1+1", At: planner.Point{X: -2, Y: 54}, Demand: 12 * u},
		},
		Sites:     []planner.Site{{ID: "shut"}, {ID: "L", Name: "Leeds", At: planner.Point{X: -1, Y: 53}, Capacity: 10 * u}},
		Vehicle:   planner.Vehicle{Capacity: 10 * u},
		Distances: planner.Distances{Metric: planner.GreatCircle},
	}
	cost := planner.Cost{Total: 1500, Opening: 1000, Routing: 500}
	return problem, &planner.Plan{
		Method: planner.LocalDoubleTree, Cost: cost, Distance: 500, LowerBound: &planner.LowerBound{Best: 1200},
		Sites: []planner.OpenSite{{ID: "L", Load: 14_500_000, Capacity: 10 * u, Overload: 4_500_000, Clients: 2, Tours: 2, Distance: 500, Cost: cost}},
		Tours: []planner.Tour{
			{Site: "L", Load: 4_500_000, Distance: 260, Stops: []planner.Stop{{Client: "007", Amount: 2_500_000, Leg: 70.00000001}, {Client: "B", Amount: 2 * u, Leg: 70}}},
			{Site: "L", Load: 10 * u, Distance: 240, Stops: []planner.Stop{{Client: "B", Amount: 10 * u, Leg: 120}}},
		},
	}
}

func written(t *testing.T, write writer, problem *planner.Problem, plan *planner.Plan) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text, Subject{Problem: problem, Plan: plan, Planar: problem.Distances.Metric == planner.Euclidean}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestToursCSVHasARowAStop(t *testing.T) {
	problem, plan := example()
	want := `tour,site,site_name,stop,client,client_name,lat,lon,amount,leg_distance,tour_load,tour_distance
1,L,Leeds,1,007,"Smith, Jones",53.5,-1.5,2.5,70,4.5,260
1,L,Leeds,2,B,'=1+1,54,-2,2,70,4.5,260
2,L,Leeds,1,B,'=1+1,54,-2,10,120,10,240
`
	if got := written(t, ToursCSV, problem, plan); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestLoadsCSVOfAPlanarProblemHasXAndY(t *testing.T) {
	problem, plan := example()
	problem.Distances.Metric = planner.Euclidean
	want := `site,site_name,x,y,load,capacity,load_percent,overload,clients,tours,distance,opening_cost,routing_cost,total_cost
L,Leeds,-1,53,14.5,10,145,4.5,2,2,500,1000,500,1500
`
	if got := written(t, LoadsCSV, problem, plan); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestTextNeverStartsAFormula(t *testing.T) {
	for text, want := range map[string]string{"+44": "'+44", "-A1": "'-A1", "@x": "'@x", "\t=1": "'\t=1", "a=b": "a=b", "": ""} {
		if got := textCell(text); got != want {
			t.Errorf("%q gave %q", text, got)
		}
	}
}

func TestGeoJSONHasClosedToursStopsAndOpenSites(t *testing.T) {
	problem, plan := example()
	var collection struct {
		Type     string
		Features []struct {
			Geometry   json.RawMessage
			Properties map[string]any
		}
	}
	if err := json.Unmarshal([]byte(written(t, ToursGeoJSON, problem, plan)), &collection); err != nil || collection.Type != "FeatureCollection" {
		t.Fatalf("got a %q, %v", collection.Type, err)
	}
	var kinds []string
	for _, feature := range collection.Features {
		kinds = append(kinds, feature.Properties["kind"].(string))
	}
	if got := strings.Join(kinds, " "); got != "tour tour stop stop stop site" {
		t.Fatalf("the features are %s", got)
	}
	if got := collection.Features[0].Geometry; string(got) != `{"type":"LineString","coordinates":[[-1,53],[-1.5,53.5],[-2,54],[-1,53]]}` {
		t.Errorf("the first tour is %s", got)
	}
	want := map[string]any{"kind": "stop", "tour": 1.0, "site": "L", "stop": 2.0, "client": "B", "name": "=1+1", "amount": 2.0}
	if got := collection.Features[3].Properties; !reflect.DeepEqual(got, want) {
		t.Errorf("the second stop is %v", got)
	}
}

func TestOnlyGeographicToursAreCut(t *testing.T) {
	problem, plan := example()
	problem.Sites[1].At.X, problem.Clients[1].At.X = 179, -179
	if got := written(t, ToursGeoJSON, problem, plan); !strings.Contains(got, "MultiLineString") || strings.Contains(got, "planar") {
		t.Errorf("geographic: %s", got)
	}
	problem.Distances.Metric = planner.Euclidean
	if got := written(t, ToursGeoJSON, problem, plan); strings.Contains(got, "MultiLineString") || !strings.Contains(got, `"planar":true`) {
		t.Errorf("planar: %s", got)
	}
}

func TestCutAtAntimeridian(t *testing.T) {
	for name, c := range map[string]struct {
		path []position
		want [][]position
	}{
		"out and back": {
			[]position{{179, 0}, {-177, 8}, {179, 0}},
			[][]position{{{179, 0}, {180, 2}}, {{-180, 2}, {-177, 8}, {-180, 2}}, {{180, 2}, {179, 0}}},
		},
		"a stop on the line": {
			[]position{{179, 0}, {-180, 1}, {179, 0}},
			[][]position{{{179, 0}, {180, 1}, {179, 0}}},
		},
		"a site on the line": {
			[]position{{180, 0}, {-179, 1}, {180, 0}},
			[][]position{{{-180, 0}, {-179, 1}, {-180, 0}}},
		},
	} {
		if got := cutAtAntimeridian(c.path); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestReportMarksOverloadsAndPartDeliveries(t *testing.T) {
	problem, plan := example()
	got := written(t, Report, problem, plan)
	for _, want := range []string{
		"OVERLOADED: This plan overloads 1 site by 4.5.",
		"1,500 (1,000 for sites, 500 for tours)",
		"Open sites    1 of 2",
		"Vehicle fill  72.5%",
		"can cost less than 1,200",
		"Leeds (L)  OVERLOADED by 4.5",
		"Tour 1: 2 stops, load 4.5, distance 260.0 km\n    Smith, Jones (007) > =1+1 (B) [2 of 12]\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}

func TestFailuresAreReported(t *testing.T) {
	for _, write := range []writer{ToursCSV, LoadsCSV, ToursGeoJSON, Report} {
		problem, plan := example()
		reader, closed := io.Pipe()
		reader.Close()
		if err := write(closed, Subject{Problem: problem, Plan: plan}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("a closed pipe gave %v", err)
		}
		problem.Clients = problem.Clients[:1]
		if err := write(io.Discard, Subject{Problem: problem, Plan: plan}); err == nil || !strings.Contains(err.Error(), `client "B"`) {
			t.Errorf("another problem's plan gave %v", err)
		}
	}
}
