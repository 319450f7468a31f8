package importer

import "slices"

// maxLineBytes keeps a file with no line breaks from becoming millions of cells.
const maxLineBytes = 1 << 20

// open finds the table in a file, whatever its name says of its format, and
// loads its rows.
func (s *sheet) open(data []byte) error {
	find := s.findInText
	if isZip(data) {
		find = s.findInWorkbook
	}
	if err := find(data); err != nil {
		return err
	}
	if chosen := s.options.HeaderRow; chosen != nil && *chosen != s.header.number && s.grid.titles == nil {
		s.log.ask(0, "", "row %d is blank or too far down to be the header", *chosen)
	}
	return s.load()
}

func (s *sheet) findInText(data []byte) error {
	text, _, err := decode(data, s.options.Encoding, s.log)
	if err != nil {
		return err
	}
	if isJSON(text) {
		if s.grid, err = openGeoJSON(text); err == nil {
			s.header = s.findHeader(s.grid)
		} else if s.log.asked(EncodingOption) {
			// In the wrong code page, half of a character can be a backslash.
			return s.log.err("", false)
		}
		return err
	}
	for i, separator := range separators {
		// Spaces part the words of names and headers too, so they are the last resort.
		if separator == ' ' && s.header.width > 1 {
			break
		}
		g := textGrid(text, separator, maxLineBytes)
		if h := s.findHeader(g); i == 0 || h.score > s.header.score {
			s.grid, s.header = g, h
		}
	}
	return nil
}

// findInWorkbook takes the sheet that looks most like the table that is wanted.
func (s *sheet) findInWorkbook(data []byte) error {
	all, err := openWorkbook(data)
	if err != nil {
		return err
	}
	grids, err := sheetsToTry(all, s.options.Sheet)
	if err != nil {
		return err
	}
	var best int
	var equals []string
	for i, g := range grids {
		h := s.findHeader(g)
		fit := s.fitOf(g, h)
		if i == 0 || fit > best {
			s.grid, s.header, best, equals = g, h, fit, nil
		}
		if fit == best {
			equals = append(equals, g.name)
		}
	}
	s.log.layout.Sheets, s.log.layout.Sheet = sheetNames(all), s.grid.name
	if len(equals) > 1 {
		s.log.ask(0, SheetOption, "the sheets %s could each hold the %ss; choose the sheet", quoteAll(equals), s.kind.noun)
	} else if len(all) > 1 && s.options.Sheet == "" {
		s.log.note("Read the sheet %s.", quote(s.grid.name))
	}
	return nil
}

func (s *sheet) fitOf(g grid, h header) (fit int) {
	for _, sign := range []struct {
		weight int
		shown  bool
	}{
		{8, (h.fields[LatField] && h.fields[LonField]) || (h.fields[XField] && h.fields[YField])},
		{6, slices.ContainsFunc(wordsOf(g.name), s.kind.nouns.has)},
		{-12, slices.ContainsFunc(wordsOf(g.name), s.kind.opposite().nouns.has) && !slices.ContainsFunc(wordsOf(g.name), s.kind.nouns.has)},
		{4, h.fields[s.kind.fields[0]]},
		{1, h.fieldsNamed() > 0},
		{1, h.width > 1},
	} {
		if sign.shown {
			fit += sign.weight
		}
	}
	return fit
}

func (k *kind) opposite() *kind {
	if k == clientKind {
		return siteKind
	}
	return clientKind
}
