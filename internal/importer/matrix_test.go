package importer

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

const (
	tidySquare = ",Ayr,Bühl\nAyr,0,1200.5\nBühl,7,0\n"
	tidyPairs  = "from,to,distance\nAyr,Ayr,0\nAyr,Bühl,1200.5\nBühl,Ayr,7\nBühl,Bühl,0\n"
)

func describe(text string) string {
	m, err := ReadMatrix("m.csv", strings.NewReader(text), MatrixOptions{})
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(fmt.Sprintln(m.Names, m.Distances, m.Durations, m.DistanceUnit, m.DurationUnit))
}

func TestUntidyMatricesGiveTheSameDistances(t *testing.T) {
	texts := map[string]string{
		"any corner":       "From \\ To" + tidySquare,
		"no corner":        tidySquare[1:],
		"no row labels":    "Ayr,Bühl\n0,1200.5\n7,0\n",
		"other row order":  ",Ayr,Bühl\nBühl,7,0\nAyr,0,1200.5\n",
		"pairs, no header": strings.TrimPrefix(tidyPairs, "from,to,distance\n"),
		"pairs, German":    strings.Replace(tidyPairs, "from,to,distance", "Von,Nach,Entfernung", 1),
		"pairs, reversed":  "Dist,Destination ID,Origin ID\n0,Ayr,Ayr\n1200.5,Bühl,Ayr\n7,Ayr,Bühl\n0,Bühl,Bühl\n",
		"workbook":         workbook(t, notesSheet, testSheet{name: "Roads", rows: [][]any{{}, {nil, nil, "Ayr", "Bühl"}, {nil, "Ayr", 0, 1200.5}, {nil, "Bühl", 7, 0}}}),
	}
	for form, text := range map[string]string{"square": tidySquare, "pairs": tidyPairs} {
		texts[form] = text
		texts[form+", mark and CR"] = "\ufeff" + strings.ReplaceAll(text, "\n", "\r")
		texts[form+", decimal commas"] = strings.NewReplacer(",", ";", "1200.5", "1.200,5").Replace(text)
		texts[form+", title and total"] = "Road distances\n\n" + text + "Total,,1207.5\n"
		texts[form+", UTF-16"] = encodedAs(t, "utf-16le", "\ufeff"+strings.ReplaceAll(text, ",", "\t"))
		texts[form+", code page"] = encodedAs(t, "windows-1252", text)
	}
	for name, text := range texts {
		if got := describe(text); got != "[Ayr Bühl] [0 1200.5 7 0] []" {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestMatricesWithGapsUnitsAndUnclearNumbers(t *testing.T) {
	for text, want := range map[string]string{
		",A,B,C\nA,0,null,inf\nB,-,#N/A,\n":               "[A B C] [0 NaN NaN NaN NaN NaN NaN NaN NaN] []",
		"km,1,2\n1,0,3\n2,4,0":                            "[1 2] [0 3 4 0] [] km",
		"1,2,5\n2,1,6\n1,1,0":                             "[1 2] [0 5 6 NaN] []",
		",A,B\nS,1,2":                                     "[A B S] [NaN NaN NaN NaN NaN NaN 1 2 NaN] []",
		"from,to,Distance (miles),time_min\nA,B,2,3":      "[A B] [NaN 2 NaN NaN] [NaN 3 NaN NaN] mi min",
		",A,B\nA,0,12.345\nB,1.001,0":                     "[A B] [0 12.345 1.001 0] []",
		";A;B\nA;0;12.345\nB;7,5;0":                       "[A B] [0 12345 7.5 0] []",
		"\tA\tB\nA\t0\t12,345\nB\t7\t0":                   `m.csv: row 2: "12,345" could mean 12345 or 12.345`,
		",A,B\nA,0,far\nB,1,0":                            `m.csv: row 2, column "B": "far" is not a number`,
		",A,B\nA,0,-5\nB,1,0":                             `m.csv: row 2, column "B": -5 is negative`,
		",A,A\nA,0,1":                                     `m.csv: row 1: two columns have the label "A"`,
		",A,B\nA,0,1\nA,1,0":                              `m.csv: row 3: "A" is also the label of row 2`,
		",A,B\nA,0,1\nB,1,0,5":                            "m.csv: row 3: it has 3 numbers but the header has 2 places",
		"from,to,distance\nA,B,1\nA,B,2":                  `m.csv: row 3, column "distance": an earlier row gives another value`,
		"from,to,distance\nA,B,1,5":                       "m.csv: row 2: it has 4 cells but the header has 3",
		"0,5,6\n5,0,7\n6,7,0":                             "m.csv: no distances were found",
		tidy:                                              "m.csv: ",
		"from,to,distance\n" + pairsOf(MaxMatrixPoints+1): "m.csv: row 6002: the matrix has more than the limit of 6,000 places",
	} {
		if got := describe(text); !strings.HasPrefix(got, want) {
			t.Errorf("%.50q gave %.200s, want %s", text, got, want)
		}
	}
}

func pairsOf(places int) string {
	var text strings.Builder
	for i := range places {
		fmt.Fprintf(&text, "%d,0,1\n", i)
	}
	return text.String()
}

func TestAMatrixIsStreamedUpToItsLimit(t *testing.T) {
	text := "from,to,distance\n" + strings.Repeat("A,B,1\n", maxMatrixLineBytes/5) + "B,A,2\n"
	if got := describe(text); got != "[A B] [NaN 1 2 NaN] []" {
		t.Errorf("got %s", got)
	}
	if _, err := io.Copy(io.Discard, &cappedReader{endless{}, 1 << 20}); err == nil || !strings.Contains(err.Error(), "limit of 1 GB") {
		t.Errorf("got %v", err)
	}
}

func TestAucklandsRoadsKeepTheirDirection(t *testing.T) {
	file, err := os.Open("../../../shared/samples/auckland-road-distances.csv")
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("skipped: there is no ../shared/samples beside the project")
	}
	defer file.Close()
	m, err := ReadMatrix("roads", file, MatrixOptions{})
	if err != nil {
		t.Fatal(err)
	}
	unknown := slices.ContainsFunc(m.Distances, func(d float32) bool { return !(d >= 0) })
	if len(m.Names) != 66 || unknown || m.Distances[1] != 27376.7 || m.Distances[66] == m.Distances[1] {
		t.Errorf("got %d places, with %v there and %v back", len(m.Names), m.Distances[1], m.Distances[66])
	}
}

func BenchmarkMatrixOf5000Places(b *testing.B) {
	const places = 5000
	row := strings.Repeat(",12345.6", places) + "\n"
	var header strings.Builder
	for i := range places {
		fmt.Fprint(&header, ",P", i)
	}
	for b.Loop() {
		parts := []io.Reader{strings.NewReader(header.String() + "\n")}
		for i := range places {
			parts = append(parts, strings.NewReader(fmt.Sprint("P", i)), strings.NewReader(row))
		}
		if m, err := ReadMatrix("m", io.MultiReader(parts...), MatrixOptions{}); err != nil || len(m.Names) != places {
			b.Fatal(err)
		}
	}
}
