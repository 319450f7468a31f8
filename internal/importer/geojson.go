package importer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// The titles of the columns that a feature has besides its properties.
const (
	geometryLat = "geometry latitude"
	geometryLon = "geometry longitude"
	featureID   = "feature id"
)

var (
	jsonStart = regexp.MustCompile(`^\s*((//|\x60{3}).*\s*)*(\{|\[\s*[\[{\]])`)
	// inDegrees matches the names of WGS 84, and of the systems within metres of it.
	inDegrees = regexp.MustCompile(`(?i)(CRS:?8[34]|\D(4326|4979|4258|4269|4283|4167|4674|6668|7844))$`)
)

func isJSON(text string) bool { return jsonStart.MatchString(text[:min(len(text), 1000)]) }

type feature struct {
	ID       json.RawMessage
	Geometry *struct {
		Type        string
		Coordinates json.RawMessage
	}
	Properties json.RawMessage
}

// featureTable makes a row of each feature, and a column of each property.
type featureTable struct {
	titles  []string
	columns map[string]int
	rows    []record
	cells   int
}

// openGeoJSON numbers the rows as the features, from 1.
func openGeoJSON(text string) (grid, error) {
	// encoding/json would replace a stray byte in silence.
	number := 0
	for line := range strings.Lines(text) {
		if number++; !utf8.ValidString(line) {
			return grid{}, refuse(0, "line %d is not UTF-8 text; choose the file's encoding, or export it as UTF-8", number)
		}
	}
	var file struct {
		Type     string
		Features json.RawMessage
		Planar   bool
		CRS      struct{ Properties struct{ Name string } }
	}
	err := json.Unmarshal([]byte(text), &file)
	if syntax, found := errors.AsType[*json.SyntaxError](err); found {
		line := 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
		return grid{}, refuse(0, "the JSON is broken in line %d: %s", line, tidyTitle(syntax.Error()))
	}
	if strings.EqualFold(file.Type, "Feature") {
		file.Features = []byte("[" + text + "]")
	}
	switch system := file.CRS.Properties.Name; {
	case !bytes.HasPrefix(file.Features, []byte("[")):
		return grid{}, refuse(0, "this is JSON, but not a GeoJSON collection of features")
	case system != "" && !inDegrees.MatchString(system):
		return grid{}, refuse(0, "the coordinates are in the system %s; export the file in WGS 84 (EPSG:4326)", quote(system))
	}
	table := &featureTable{titles: []string{geometryLat, geometryLon, featureID}, columns: map[string]int{}}
	if err := table.addAll(file.Features); err != nil {
		return grid{}, err
	}
	return grid{titles: table.titles, planar: file.Planar, records: func(yield func(record, error) bool) {
		for _, row := range table.rows {
			if !yield(row, nil) {
				return
			}
		}
	}}, nil
}

// addAll stops one feature past what any table may have, for the reader to refuse.
func (t *featureTable) addAll(features []byte) error {
	list := json.NewDecoder(bytes.NewReader(features))
	if _, err := list.Token(); err != nil {
		return err
	}
	for list.More() && len(t.rows) <= maxRows {
		var f feature
		err := list.Decode(&f)
		lat, lon, fault := f.position()
		cells := t.withProperties([]string{lat, lon, jsonCell(f.ID)}, f.Properties)
		if t.cells += len(cells); t.cells > maxCells || len(t.titles) > maxColumns {
			return errTooManyCells()
		}
		row := newRecord(len(t.rows)+1, cells)
		if row.fault = fault; err != nil {
			row.fault = "it is not a GeoJSON feature"
		}
		t.rows = append(t.rows, row)
	}
	return nil
}

func (f feature) position() (lat, lon, fault string) {
	if f.Geometry == nil {
		return "", "", ""
	}
	var points [][]json.RawMessage
	switch coordinates := string(f.Geometry.Coordinates); strings.ToLower(f.Geometry.Type) {
	case "point":
		coordinates = "[" + coordinates + "]"
		fallthrough
	case "multipoint":
		if json.Unmarshal([]byte(coordinates), &points) != nil || len(points) != 1 || len(points[0]) < 2 {
			return "", "", "its coordinates are not one longitude and one latitude"
		}
		return jsonCell(points[0][1]), jsonCell(points[0][0]), ""
	}
	return "", "", fmt.Sprintf("its geometry is a %s; a place must be a Point, so export the centroids", quote(f.Geometry.Type))
}

// withProperties walks the object, since a map would lose the order of its keys.
func (t *featureTable) withProperties(cells []string, properties []byte) []string {
	object := json.NewDecoder(bytes.NewReader(properties))
	if start, _ := object.Token(); start != json.Delim('{') {
		return cells
	}
	for object.More() && len(t.titles) <= maxColumns {
		var value json.RawMessage
		token, err := object.Token()
		if err != nil || object.Decode(&value) != nil {
			break
		}
		key, _ := token.(string)
		column, known := t.columns[key]
		if !known {
			column = len(t.titles)
			t.titles, t.columns[key] = append(t.titles, key), column
		}
		for len(cells) <= column {
			cells = append(cells, "")
		}
		cells[column] = jsonCell(value)
	}
	return cells
}

// jsonCell gives a string's text, nothing for null, and any other value as JSON.
func jsonCell(value json.RawMessage) string {
	var text string
	var compact bytes.Buffer
	if len(value) == 0 || ((value[0] == '"' || value[0] == 'n') && json.Unmarshal(value, &text) == nil) || json.Compact(&compact, value) != nil {
		return text
	}
	return compact.String()
}
