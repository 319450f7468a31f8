// Package download serves a plan's exports as files, for pages and the API alike.
package download

import (
	"fmt"
	"io"
	"mime"
	"strings"
	"unicode"

	"github.com/depotplan/depotplan/internal/compare"
	"github.com/depotplan/depotplan/internal/export"
	"github.com/depotplan/depotplan/store"
)

// CSV is the content type of every CSV file.
const CSV = "text/csv; charset=utf-8"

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
	return []File{
		{"plan.xlsx", "Excel workbook", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", export.Workbook},
		{"tours.csv", "Tours CSV", CSV, export.ToursCSV},
		{"tours.geojson", "Tours GeoJSON", "application/geo+json", export.ToursGeoJSON},
		{"loads.csv", "Loads CSV", CSV, export.LoadsCSV},
		{"costs.csv", "Cost to serve CSV", CSV, export.CostsCSV},
	}
}

// Write sends the file as it is made.
func (f File) Write(w io.Writer, plan store.Plan) error {
	cover := export.Cover{Labels: plan.Units.Labels(), Period: plan.Settings.Period}
	for _, fact := range append([][2]string{
		{"Scenario", plan.ScenarioName}, {"Version", fmt.Sprint("v", plan.Version)}, {"Name", plan.Name}, {"Remarks", plan.Note},
		{"Saved", plan.CreatedAt.UTC().Format("2006-01-02 15:04 UTC")}, {"Author", plan.Author},
	}, compare.Terms(plan.Settings, plan.Units)...) {
		if fact[1] != "" {
			cover.Facts = append(cover.Facts, fact)
		}
	}
	return f.write(w, export.Subject{Problem: plan.Problem, Plan: plan.Result, Planar: plan.Units.Planar(), Paths: plan.Paths(), Cover: cover})
}

// Disposition gives the header that saves a file under a name such as
// "rigid-trucks-v2-tours.csv". Only letters and digits of the scenario's name
// reach it.
func Disposition(plan store.PlanSummary, ending string) string {
	words := strings.FieldsFunc(strings.ToLower(plan.ScenarioName), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	name := fmt.Sprintf("%.50s-v%d-%s", strings.Join(words, "-"), plan.Version, ending)
	return mime.FormatMediaType("attachment", map[string]string{"filename": strings.TrimPrefix(name, "-")})
}
