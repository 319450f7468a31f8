package matrixfile_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/internal/importer"
	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/roads/matrixfile"
	"github.com/depotplan/depotplan/planner"
)

// towns lie on the equator, a tenth of a degree apart.
var towns = []roads.Place{
	{ID: "A"}, {ID: "B", At: planner.Point{X: 0.1}}, {ID: "C", At: planner.Point{X: 0.2}}, {ID: "D", At: planner.Point{X: 0.3}},
}

// square gives the first towns' great circles, times a factor.
func square(count int, factor float64) string {
	var text strings.Builder
	for _, to := range towns[:count] {
		text.WriteString("," + to.ID)
	}
	for _, from := range towns[:count] {
		text.WriteString("\n" + from.ID)
		for _, to := range towns[:count] {
			fmt.Fprintf(&text, ",%.2f", factor*roads.GreatCircle(from.At, to.At))
		}
	}
	return text.String()
}

// read gives the table, and its notes or its error as one text.
func read(distances, durations string, stated matrixfile.Units) (*roads.Table, string) {
	var second *matrixfile.Source
	first, err := matrixfile.Read("d.csv", strings.NewReader(distances), importer.MatrixOptions{})
	if err == nil && durations != "" {
		second, err = matrixfile.Read("t.csv", strings.NewReader(durations), importer.MatrixOptions{})
	}
	if err != nil {
		return nil, err.Error()
	}
	table, notes, err := matrixfile.Table(first, second, stated, matrixfile.Network{Places: towns})
	if err != nil {
		return nil, err.Error()
	}
	return table, strings.Join(notes, " ")
}

var inKilometres = matrixfile.Units{Distance: roads.Kilometres, Duration: roads.Minutes}

func TestAUnitIsInferredOnlyBeyondDoubtAndNeverInSilence(t *testing.T) {
	const asks = "State the unit of the distances"
	for name, c := range map[string]struct{ file, says string }{
		"metres":                        {square(2, 1300), "read as metres"},
		"kilometres":                    {square(4, 1.3), "read as kilometres"},
		"miles":                         {square(4, 1.3/1.609), "read as miles"},
		"too few pairs to rule out one": {square(3, 1.3), asks},
		"winding km or straight miles":  {square(4, 1.8), asks},
		"seconds":                       {square(4, 90), asks},
		"unknown places":                {",X,Y\nX,0,5\nY,6,0", asks},
	} {
		if _, got := read(c.file, "", matrixfile.Units{}); !strings.Contains(got, c.says) {
			t.Errorf("%s: got %q, want %q", name, got, c.says)
		}
	}
}

func TestAStatedUnitWinsButIsQuestionedIfUnlikely(t *testing.T) {
	const headed = "from,to,distance (m),duration (s)\nA,B,14000,900\nB,A,15000,960\n"
	if table, said := read(headed, "", matrixfile.Units{}); table == nil || table.DistanceUnit != roads.Metres || table.DurationUnit != roads.Seconds || said != "" {
		t.Errorf("from the header: %+v, %q", table, said)
	}
	table, said := read(headed, "", matrixfile.Units{Distance: roads.Kilometres})
	if table == nil || table.DistanceUnit != roads.Kilometres || !strings.Contains(said, "A header says metres") || !strings.Contains(said, "unlike a road") {
		t.Errorf("stated: %+v, %q", table, said)
	}
	if _, said := read(headed, "", matrixfile.Units{Distance: "furlong"}); !strings.Contains(said, "Choose m, km or mi") {
		t.Errorf("unknown: %q", said)
	}
}

func TestDurationsMayComeInASecondFileInAnyOrder(t *testing.T) {
	const distances = ",A,B\nA,0,14\nB,15,0"
	table, said := read(distances, ",B,A\nB,0,25\nA,20,0", matrixfile.Units{Distance: roads.Kilometres})
	if table == nil || !slices.Equal(table.Durations, []float32{0, 20, 25, 0}) || !strings.Contains(said, "read as minutes") {
		t.Errorf("got %+v, %q", table, said)
	}
	const titled = "Minutes,A,B\nA,0,1\nB,1,0"
	if table, said := read(distances, titled, matrixfile.Units{Distance: roads.Kilometres}); table == nil || table.DurationUnit != roads.Minutes {
		t.Errorf("with the unit in the corner: %+v, %q", table, said)
	}
	if _, got := read(titled, distances, inKilometres); !strings.Contains(got, "give it as the durations") {
		t.Errorf("with the files exchanged: %q", got)
	}
	for durations, want := range map[string]string{
		",A,C\nA,0,20\nC,25,0": `only one of the two has "C" and "B"`,
		",A,B\nA,0,\nB,25,0":   `t.csv: there is a distance but no duration from "A" to "B"`,
	} {
		if _, got := read(distances, durations, inKilometres); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBlanksAreMissingRoadsUnlessTheTableIsATriangle(t *testing.T) {
	table, said := read("from,to,distance\nA,B,14\nA,C,28\nC,B,13\n", "", inKilometres)
	if table == nil || !slices.Equal(table.Distances, []float32{0, 14, 28, 14, 0, 13, 28, 13, 0}) || !strings.Contains(said, "each way back") {
		t.Errorf("a triangle gave %+v, %q", table, said)
	}
	table, said = read("from,to,distance\nA,B,14\nB,A,15\nA,C,28\n", "", inKilometres)
	if table == nil || !roads.IsNone(table.Distances[6]) || !strings.Contains(said, `no distance for 3 legs, such as from "B" to "C"`) {
		t.Errorf("gaps gave %+v, %q", table, said)
	}
}

func TestTheFormAndOrderOfAFileChangeNothing(t *testing.T) {
	first, _ := read(",A,B,C\nA,0,14,\nB,15,0,12\nC,29,13,0", "", inKilometres)
	same, _ := read("from,to,distance\nC,B,13\nB,C,12\nC,A,29\nB,A,15\nA,B,14\n", "", inKilometres)
	transposed, _ := read(",A,B,C\nA,0,15,29\nB,14,0,13\nC,,12,0", "", inKilometres)
	if !bytes.Equal(first.Hash(), same.Hash()) || bytes.Equal(first.Hash(), transposed.Hash()) {
		t.Errorf("the tables are %v, %v and %v", first, same, transposed)
	}
}
