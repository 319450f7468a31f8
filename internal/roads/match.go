package roads

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Match says which of a table's labels stands for each place.
type Match struct {
	// Rows holds each place's row in the table, or [Absent].
	Rows []int32
	// Missing are the places with no label. Ambiguous are those whose label may as
	// well mean another client, or another site, that lies elsewhere.
	Missing, Ambiguous []Place
}

// claim is a label as wanted by clients or by sites. One of each may share it,
// as a shop does that is also a candidate depot.
type claim struct {
	row  int32
	site bool
}

// MatchLabels finds each place by its id, or else by its name. Letter case and
// spacing count only where they tell two labels apart.
func MatchLabels(labels []string, places []Place) Match {
	index := indexLabels(labels)
	match := Match{Rows: make([]int32, len(places))}
	ranks := make([]int, len(places))
	holders, contested := map[claim]int{}, map[claim]bool{}
	for i, place := range places {
		match.Rows[i], ranks[i] = index.find(place)
		wanted := claim{match.Rows[i], place.Site}
		switch holder, held := holders[wanted]; {
		case !held || ranks[i] < ranks[holder]:
			holders[wanted], contested[wanted] = i, false
		case ranks[i] == ranks[holder] && place.At != places[holder].At:
			contested[wanted] = true
		}
	}
	for i, place := range places {
		switch wanted := (claim{match.Rows[i], place.Site}); {
		case wanted.row == Absent:
			match.Missing = append(match.Missing, place)
		case contested[wanted] || place.At != places[holders[wanted]].At:
			match.Rows[i], match.Ambiguous = Absent, append(match.Ambiguous, place)
		}
	}
	return match
}

// Covered counts the places that have a row.
func (m Match) Covered() int { return len(m.Rows) - len(m.Missing) - len(m.Ambiguous) }

// Check gives a [planner.InputError] that names the places which a plan needs
// and the matrix does not give.
func (m Match) Check(matrixName string) error {
	var reasons []string
	if missing := needed(m.Missing); missing != nil {
		reasons = append(reasons, "it has no row for "+List(missing)+"; label a row with the id or the name of each")
	}
	if ambiguous := needed(m.Ambiguous); ambiguous != nil {
		reasons = append(reasons, "one label could mean several places, among them "+List(ambiguous)+"; label their rows by id")
	}
	if reasons == nil {
		return nil
	}
	return refuse("the matrix “%s” does not fit the places: %s", matrixName, strings.Join(reasons, ". Also, "))
}

func needed(places []Place) (busy []Place) {
	for _, place := range places {
		if !place.Idle {
			busy = append(busy, place)
		}
	}
	return busy
}

type labelIndex struct {
	exact, folded map[string]int32
}

func indexLabels(labels []string) labelIndex {
	index := labelIndex{make(map[string]int32, len(labels)), make(map[string]int32, len(labels))}
	for row, label := range labels {
		index.exact[label] = int32(row)
		key := fold(label)
		if _, taken := index.folded[key]; taken {
			index.folded[key] = Absent
		} else {
			index.folded[key] = int32(row)
		}
	}
	return index
}

// find gives a place's row, and a rank that is lower for a surer match.
func (x labelIndex) find(place Place) (row int32, rank int) {
	for i, text := range []string{place.ID, place.Name} {
		if row, found := x.exact[text]; found && text != "" {
			return row, 2 * i
		}
		if row, found := x.folded[fold(text)]; found && text != "" && row != Absent {
			return row, 2*i + 1
		}
	}
	return Absent, 0
}

func fold(text string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(text), " ")))
}
