// Package download serves a plan's exports as files, for pages and the API alike.
package download

import (
	"bytes"
	"fmt"
	"io"
	"mime"
	"strings"
	"unicode"

	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/store"
)

// File is one export of a plan.
type File struct {
	// Name is the last part of its URL.
	Name        string
	Title       string
	ContentType string
	write       func(io.Writer, export.Subject) error
}

// Files lists every export.
func Files() []File {
	const csv = "text/csv; charset=utf-8"
	return []File{
		{"tours.csv", "Tours CSV", csv, export.ToursCSV},
		{"tours.geojson", "Tours GeoJSON", "application/geo+json", export.ToursGeoJSON},
		{"loads.csv", "Loads CSV", csv, export.LoadsCSV},
	}
}

// Content gives the whole file, so that a failure can still become an error page.
func (f File) Content(plan store.Plan) ([]byte, error) {
	var body bytes.Buffer
	err := f.write(&body, export.Subject{Problem: plan.Problem, Plan: plan.Result, Planar: plan.Units.Planar(), Paths: plan.Paths()})
	return body.Bytes(), err
}

// Disposition gives the header that saves the file under a name such as
// "rigid-trucks-v2-tours.csv". Only letters and digits of the scenario's name
// reach it.
func (f File) Disposition(plan store.Plan) string {
	words := strings.FieldsFunc(strings.ToLower(plan.ScenarioName), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	name := fmt.Sprintf("%.50s-v%d-%s", strings.Join(words, "-"), plan.Version, f.Name)
	return mime.FormatMediaType("attachment", map[string]string{"filename": strings.TrimPrefix(name, "-")})
}
