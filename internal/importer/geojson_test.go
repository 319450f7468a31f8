package importer

import (
	"reflect"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

const tidyGeoJSON = `{"features": [
	{"type": "Feature", "id": "007", "geometry": {"type": "Point", "coordinates": [13.405, 52.52, 34]}, "properties": {"name": "Caf\u00e9 Müller", "demand": 12.5}},
	{"type": "Feature", "id": "B", "geometry": {"type": "MultiPoint", "coordinates": [[174.763, -36.848]]}, "properties": {"demand": "1200", "name": "Quay"}}
], "type": "FeatureCollection"}`

func TestGeoJSONGivesTheSameClients(t *testing.T) {
	if table := readClients(t, tidyGeoJSON, Options{}); !reflect.DeepEqual(table.Rows, tidyClients) {
		t.Errorf("got %+v", table)
	}
}

func TestALoneFeatureKeepsItsOtherProperties(t *testing.T) {
	const text = `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]},
		"properties": {"demand": 1.234, "zone": "A", "gone": null, "tags": [1, 2]}}`
	want := []planner.Client{{ID: "1", At: planner.Point{X: 1, Y: 2}, Demand: 1_234_000, Extra: []planner.Cell{{Column: "zone", Value: "A"}, {Column: "tags", Value: "[1,2]"}}}}
	if table := readClients(t, text, Options{}); !reflect.DeepEqual(table.Rows, want) {
		t.Errorf("got %+v", table.Rows)
	}
}

func TestGeoJSONThatIsNoListOfPointsIsRefused(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"MultiPoint", "Polygon", `row 2: its geometry is a "Polygon"`},
		{"[[174.763, -36.848]]", "[[1, 2], [3, 4]]", "row 2: its coordinates are not one longitude"},
		{`{"type": "MultiPoint", "coordinates": [[174.763, -36.848]]}`, "null", "needs a location"},
		{"Quay", "Qu\xe4y", "line 3 is not UTF-8"},
		{"12.5}", "12.5,}", "broken in line 2"},
		{`"type": "FeatureCollection"`, `"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}`, "export the file in WGS 84"},
	} {
		if got := refusal(t, strings.NewReader(strings.Replace(tidyGeoJSON, c.from, c.to, 1))).Error(); !strings.Contains(got, c.want) {
			t.Errorf("%s gave %q", c.to, got)
		}
	}
}
