package benchfile_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/planner"
)

const datText = "2\n1\n\n5 6\n1 2\n-3.5 4\n70\n140\n9.5\n12\n300\n1000\n0\n"

const jsonText = `{"name": {"of": ["two"]},
"customers": [{"x": 1, "y": 2, "demand": 9.5, "index": 7},
  {"demand": 12, "x": -3.5, "y": 4}],
"depots": [{"x": 5, "y": 6, "capacity": 140, "costs": 300}],
"vehicle_capacity": 70, "vehicle_costs": 1000}`

func TestBothFormatsGiveTheSameProblem(t *testing.T) {
	want := &planner.Problem{
		Clients: []planner.Client{
			{ID: "C1", At: planner.Point{X: 1, Y: 2}, Demand: 9_500_000},
			{ID: "C2", At: planner.Point{X: -3.5, Y: 4}, Demand: 12 * planner.Unit},
		},
		Sites:     []planner.Site{{ID: "S1", At: planner.Point{X: 5, Y: 6}, Capacity: 140 * planner.Unit, FixedCost: 300}},
		Vehicle:   planner.Vehicle{Capacity: 70 * planner.Unit},
		Costs:     planner.Costs{PerDistance: 1, PerTour: 1000, Rounds: 1},
		Distances: planner.Distances{Metric: planner.EuclideanHundredths},
	}
	for _, text := range []string{datText, jsonText, "\ufeff" + jsonText, strings.ReplaceAll(datText, "\n", "\r\n")} {
		got, err := benchfile.Read("misnamed.txt", strings.NewReader(text))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gave %+v, %v", text, got, err)
		}
	}
}

func TestErrorsNameLineValueAndCause(t *testing.T) {
	for _, c := range []struct{ text, old, new, want string }{
		{datText, datText, "", "line 1: expected the number of clients, but the file ends"},
		{datText, "2\n1\n", "2\n0\n", "line 2: expected the number of sites, but 0 is not a whole number above zero"},
		{datText, "-3.5", "NaN", `line 6: expected the x coordinate of C2, but "NaN" is not a number`},
		{datText, "70", "0", "line 7: expected the vehicle capacity, but it is zero"},
		{datText, "12", "-12", "line 10: expected the demand of C2, but -12 is negative"},
		{datText, "300", "1e999", "line 11: expected the opening cost of S1, but 1e999 is too large"},
		{datText, "1000\n0\n", "\n\n", "line 11: expected the cost per tour, but the file ends"},
		{datText, "1000\n0", "1000\n2", "line 13: expected 0 for whole costs or 1 for real ones, but it is 2"},
		{datText, "1000\n0\n", "1000\n0\n7", `line 14: expected the end of the file, but "7" follows`},
		{jsonText, `"demand": 12, `, "", `line 3: expected "demand" of C2, but it is missing`},
		{jsonText, "140", `"140"`, `line 4: expected "capacity" of S1, but the value is not a number`},
		{jsonText, "300", "-1", `line 4: expected "costs" of S1, but -1 is negative`},
		{jsonText, `"index"`, `"x"`, `line 2: expected one "x" of C1, but there are two`},
		{jsonText, "1000}", "1000", "line 5: expected the rest of the instance, but the file ends"},
		{jsonText, "1000}", "1000}{", "line 5: expected the end of the file, but more follows"},
		{jsonText, "70,", "70", "line 5: expected a key of the instance, but the JSON is malformed"},
		{jsonText, `"depots": [`, `"depots": [], "old": [`, `line 4: expected at least one entry in "depots"`},
		{jsonText, jsonText, "[1]", "line 1: expected an object for the instance"},
	} {
		_, err := benchfile.Read("f", strings.NewReader(strings.Replace(c.text, c.old, c.new, 1)))
		if err == nil || !strings.HasPrefix(err.Error(), "f, "+c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestFalseCountsDoNotAllocate(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := benchfile.Read("f", strings.NewReader("2000000000 2000000000 1 2"))
	runtime.ReadMemStats(&after)
	if grew := after.TotalAlloc - before.TotalAlloc; err == nil || grew > 1<<20 {
		t.Errorf("allocated %d bytes, with error %v", grew, err)
	}
}

func TestReadsEveryPublicInstance(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/benchmarks/*/*.*")
	if len(paths) == 0 {
		t.Skip("the public instances are not in ../shared/benchmarks")
	}
	for _, path := range paths {
		problem, err := benchfile.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var written bytes.Buffer
		if err := benchfile.WriteDat(&written, problem); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(numbersOf(t, written.Bytes()), numbersOf(t, data)) {
			t.Errorf("%s was not read as it is written", path)
		}
	}
}

// numbersOf lists a file's numbers in .dat order, with none of the reader's code.
func numbersOf(t *testing.T, data []byte) (numbers []float64) {
	var file struct {
		Customers, Depots []map[string]float64
		Capacity          float64 `json:"vehicle_capacity"`
		PerTour           float64 `json:"vehicle_costs"`
	}
	if json.Unmarshal(data, &file) != nil {
		for _, word := range strings.Fields(string(data)) {
			value, err := strconv.ParseFloat(word, 64)
			if err != nil {
				t.Fatal(err)
			}
			numbers = append(numbers, value)
		}
		return numbers
	}
	add := func(rows []map[string]float64, keys ...string) {
		for _, row := range rows {
			for _, key := range keys {
				numbers = append(numbers, row[key])
			}
		}
	}
	numbers = append(numbers, float64(len(file.Customers)), float64(len(file.Depots)))
	add(file.Depots, "x", "y")
	add(file.Customers, "x", "y")
	numbers = append(numbers, file.Capacity)
	add(file.Depots, "capacity")
	add(file.Customers, "demand")
	add(file.Depots, "costs")
	return append(numbers, file.PerTour, 0)
}

// FuzzRead holds that any input is either refused with its place, or survives
// being written and read again.
func FuzzRead(f *testing.F) {
	f.Add(datText)
	f.Add(jsonText)
	f.Fuzz(func(t *testing.T, text string) {
		problem, err := benchfile.Read("f", strings.NewReader(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f, line ") {
				t.Fatalf("error without a place: %v", err)
			}
			return
		}
		var written bytes.Buffer
		if err := benchfile.WriteDat(&written, problem); err != nil {
			t.Fatal(err)
		}
		if again, err := benchfile.Read("f", &written); err != nil || !reflect.DeepEqual(again, problem) {
			t.Fatalf("read %+v, then %+v, %v", problem, again, err)
		}
	})
}
