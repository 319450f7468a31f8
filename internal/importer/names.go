package importer

import (
	"regexp"
	"slices"
	"strings"
)

// kind is what sets a table of clients apart from one of sites.
type kind struct {
	noun    string
	maxRows int
	// fields are those after the id, the name and the location.
	fields []Field
	// nouns are what such places are called, and borrowed what they may also be.
	nouns, borrowed wordSet
	headers         map[string]meaning
}

// meaning is the field that a header stands for. A lower rank is surer, and
// zero is the field's proper name.
type meaning struct {
	field Field
	rank  int
}

const (
	// doubtful is the first rank at which the cells must bear the header out.
	doubtful = 10
	// mentioned is the rank of a header that has the field's name among other words.
	mentioned = 20
)

func newKind(noun string, maxRows int, nouns, borrowed string, fields ...Field) *kind {
	k := &kind{noun: noun, maxRows: maxRows, fields: fields, nouns: newWordSet(nouns), borrowed: newWordSet(borrowed), headers: map[string]meaning{}}
	for _, f := range k.allFields() {
		for rank, words := range headerWords[f] {
			for key := range newWordSet(words) {
				k.headers[key] = meaning{f, rank}
			}
		}
	}
	return k
}

func (k *kind) allFields() []Field {
	return append([]Field{IDField, NameField, LatField, LonField, XField, YField}, k.fields...)
}

// unitSuffix is a unit after a header's name, as in "Demand (kg)" or "demand_kg".
var unitSuffix = regexp.MustCompile(`(?i)\s*[(\[（].*[)\]）]$|[ _-](in )?(kg|t|tonnes|tons|lb|lbs|m3|pallets|units|eur|usd|gbp|deg)$`)

func withoutUnit(header string) string { return unitSuffix.ReplaceAllString(shorten(header), "") }

func (k *kind) meaningOf(header string) (meaning, bool) {
	if noun, numbered := strings.CutSuffix(header, "#"); numbered {
		header = noun + " no"
	}
	for _, key := range []string{keyOf(header), keyOf(withoutUnit(header))} {
		if m, found := k.lookUp(key); found {
			return m, true
		}
	}
	words := wordsOf(header)
	for i, word := range words {
		// "Long" is a longitude only at the end: not in "Long description".
		if word == "long" && i < len(words)-1 {
			continue
		}
		for _, key := range []string{strings.Join(words[i:min(i+2, len(words))], ""), word} {
			if m, found := k.headers[key]; found && m.rank <= 1 && slices.Contains(mentionable, m.field) {
				return meaning{m.field, mentioned}, true
			}
		}
	}
	return meaning{}, false
}

var mentionable = []Field{NameField, LatField, LonField, DemandField, CapacityField, FixedCostField, HandlingCostField}

func (k *kind) knows(key string) bool {
	_, found := k.lookUp(key)
	return found
}

func (k *kind) lookUp(key string) (meaning, bool) {
	if m, found := k.headers[key]; found {
		return m, true
	}
	for _, form := range []struct {
		affixes       wordSet
		own, borrowed meaning
	}{
		{wordSet{"id": true}, meaning{IDField, 1}, meaning{IDField, doubtful}},
		{codeWords, meaning{IDField, 2}, meaning{IDField, doubtful}},
		{nameWords, meaning{NameField, 2}, meaning{NameField, 5}},
		{wordSet{"": true}, meaning{NameField, 3}, meaning{NameField, 6}},
	} {
		if isCompound(key, form.affixes, k.nouns) {
			return form.own, true
		}
		if isCompound(key, form.affixes, k.borrowed) {
			return form.borrowed, true
		}
		if isCompound(key, form.affixes, placeWords) {
			return meaning{form.borrowed.field, form.borrowed.rank + 2}, true
		}
	}
	return meaning{}, false
}

// isCompound knows "customer no", "id cliente" and "nom du client".
func isCompound(key string, affixes, nouns wordSet) bool {
	for affix := range affixes {
		if noun, found := strings.CutSuffix(key, affix); found && nouns[noun] {
			return true
		}
		if rest, found := strings.CutPrefix(key, affix); found && affix != "" {
			for _, link := range []string{"", "of", "de", "du", "del", "dela", "do", "da", "della"} {
				if noun, found := strings.CutPrefix(rest, link); found && nouns[noun] {
					return true
				}
			}
		}
	}
	return false
}
