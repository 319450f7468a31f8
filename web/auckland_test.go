package web_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
	"github.com/depotplan/depotplan/web"
)

func TestAucklandPlansOnItsRoadDistancesInTheirDirection(t *testing.T) {
	matrix := realFile(t, "auckland-road-distances.csv")
	a := startApp(t, web.Config{Assets: builtAssets(t)}, nil)
	b := a.openTab()
	importAuckland(b.inNewWorkspace(a))

	b.click(".tabs [href$='/distances']")
	b.send("matrix", "auckland-road-distances.csv", matrix)
	b.see("#matrices", "Covers 66 of the workspace’s 66 places.")
	b.see("#matrices", "read as metres")

	b.click(".tabs a")
	b.click("a[href$='/scenarios/new']")
	b.fill("vehicle_capacity", "26")
	b.fill("rounds", "1")
	b.fill("time_limit_seconds", "1")
	b.choose("#metric", "matrix:auckland-road-distances")
	b.expect(`document.getElementById("detour").checkVisibility()`, "false")
	b.click("button[value=plan]")
	b.see(".terms", "From the matrix “auckland-road-distances”")
	b.see(".trail", "Plan v1")

	plan, length := a.verified("/plans/1"), lengthsIn(matrix)
	var forwards, backwards float64
	for _, tour := range plan.Tours {
		there, back := length(tour)
		if math.Abs(tour.Distance-there) > 1e-3 || math.Abs(tour.Cost-there) > 1e-3 {
			t.Errorf("%+v is %v km as driven, and %v km the other way round", tour, there, back)
		}
		forwards, backwards = forwards+there, backwards+back
	}
	if backwards < forwards+1 {
		t.Errorf("the tours are %v km, and would be %v km the other way round", forwards, backwards)
	}
	b.expect(`document.querySelectorAll(".strip .value")[3].innerText`, fmt.Sprintf("%.0f km", forwards))
	b.expect(drawn("depot-tours", "p.tour")+`.split("|").length`, strconv.Itoa(len(plan.Tours)))
}

// lengthsIn reads a square table in metres with none of the product's code. Its
// function gives a tour's kilometres as driven, and in reverse.
func lengthsIn(matrix string) func(planner.Tour) (there, back float64) {
	rows, km := must(csv.NewReader(strings.NewReader(matrix)).ReadAll()), map[[2]string]float64{}
	for _, row := range rows[1:] {
		for i, cell := range row[1:] {
			km[[2]string{row[0], rows[0][i+1]}] = must(strconv.ParseFloat(cell, 64)) / 1000
		}
	}
	return func(tour planner.Tour) (there, back float64) {
		from := tour.Site
		for _, stop := range append(tour.Stops, planner.Stop{Client: tour.Site}) {
			there, back, from = there+km[[2]string{from, stop.Client}], back+km[[2]string{stop.Client, from}], stop.Client
		}
		return there, back
	}
}
