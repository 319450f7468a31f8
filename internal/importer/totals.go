package importer

import (
	"math"
	"slices"
	"strings"
)

var (
	totalWords = newWordSet(`total totals sum subtotal grandtotal summe gesamt gesamtsumme gesamtergebnis zwischensumme insgesamt somme totaux
		suma soma totale totaal totalt razem celkem toplam итого итог всего 合计 总计 小计 合計 総計 小計 總計 합계 총계 소계`)
	totalQualifiers = newWordSet("grand sub sous general généraux geral generale complessivo genel общий")
)

// isTotalLabel knows "Total" and "Grand total". A label with other words too, such
// as "Total demand", counts only if loosely is set: Total Energies is a client.
func isTotalLabel(label string, loosely bool) bool {
	words := wordsOf(label)
	other := func(word string) bool { return !totalWords[word] && !totalQualifiers[word] }
	return slices.ContainsFunc(words, totalWords.has) && (loosely || !slices.ContainsFunc(words, other))
}

// withoutTotals drops the rows that are sums, and a row of units below the header.
func (s *sheet) withoutTotals() (rows []record) {
	var sumOfLat float64
	for i, row := range s.rows {
		lat, last := row.cell(s.column[LatField]), i == len(s.rows)-1
		located := lat+row.cell(s.column[LonField]) != ""
		value, _, _ := parseAngle(lat)
		switch {
		case row.fault != "" || s.grid.titles != nil:
		case i == 0 && !last && s.isUnits(row):
			s.log.tally("Skipped a row of units", row.number)
			continue
		// A total has one label, and a place may have two.
		case located && row.cell(s.column[IDField]) != "" && row.cell(s.column[NameField]) != "":
		// The coordinates may have been added up like the other columns.
		case located && len(rows) > 1 && math.Abs(value-sumOfLat) < 0.005 && isTotalLabel(row.label(), true),
			!located && s.isSum(row, last && i > 0):
			s.log.tally("Skipped a total", row.number)
			continue
		}
		if rows = append(rows, row); !math.IsNaN(value) {
			sumOfLat += value
		}
	}
	return rows
}

// isSum judges a row that has no location.
func (s *sheet) isSum(row record, last bool) bool {
	label, key := row.label(), row.cell(s.column[IDField])+row.cell(s.column[NameField])
	switch {
	case s.update && s.existing.find(label, false) != none:
		return false
	case last && key == "" && row.count(isNumber) == row.filled():
		return true
	}
	// A spreadsheet calls a subtotal "North Total".
	words := wordsOf(label)
	return isTotalLabel(label, last || (len(words) > 0 && totalWords[words[len(words)-1]]))
}

func (s *sheet) isUnits(row record) bool {
	return s.has(LatField) && row.cell(s.column[IDField])+row.cell(s.column[NameField]) == "" &&
		!strings.ContainsAny(row.cell(s.column[LatField])+row.cell(s.column[LonField]), "0123456789") && row.count(isNumber) == 0
}
