package timetable_test

import (
	"strings"
	"testing"
	"time"

	"github.com/depotplan/depotplan/internal/timetable"
)

func TestTheNextTimes(t *testing.T) {
	for _, c := range []struct{ name, expression, zone, after, want string }{
		{"a skipped time comes when the clocks jump", "30 2 * * *", "Europe/Berlin", "2027-03-27T12:00:00Z", "03-28 03:00 +02, 03-29 02:30 +02"},
		{"a repeated time comes once", "30 2 * * *", "Europe/Berlin", "2027-10-30T12:00:00Z", "10-31 02:30 +02, 11-01 02:30 +01"},
		{"nor again from inside the repeated hour", "30 2 * * *", "Europe/Berlin", "2027-10-31T01:10:00Z", "11-01 02:30 +01"},
		{"a skipped midnight", "@daily", "America/Santiago", "2026-09-05T12:00:00Z", "09-06 01:00 -03, 09-07 00:00 -03"},
		{"hourly runs in the repeated hour", "15 * * * *", "Europe/Berlin", "2027-10-31T00:00:00Z", "10-31 02:15 +02, 10-31 02:15 +01, 10-31 03:15 +01"},
		{"hourly over a jump", "0 * * * *", "Europe/Berlin", "2027-03-27T23:59:59.5Z", "03-28 01:00 +01, 03-28 03:00 +02, 03-28 04:00 +02"},
		{"7 is Sunday", "0 6 * * 6-7", "UTC", "2027-01-01T00:00:00Z", "01-02 06:00 +00, 01-03 06:00 +00, 01-09 06:00 +00"},
		{"a leap day after 2100", "0 0 29 2 *", "UTC", "2096-03-01T00:00:00Z", "02-29 00:00 +00"},
	} {
		table, err := timetable.Parse(c.expression, c.zone)
		after, timeErr := time.Parse(time.RFC3339, c.after)
		if err != nil || timeErr != nil {
			t.Fatal(c.name, err, timeErr)
		}
		var got []string
		for _, at := range table.Upcoming(after, strings.Count(c.want, ",")+1) {
			got = append(got, at.Format("01-02 15:04 -07"))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %s", c.name, got)
		}
	}
}

func TestADailyTimeFiresOnceOnEveryDayOfAYear(t *testing.T) {
	for _, zone := range []string{"Europe/Berlin", "America/New_York", "America/Havana", "Australia/Lord_Howe", "Africa/Casablanca", "Asia/Kathmandu"} {
		for _, expression := range []string{"0 0 * * *", "30 1 * * *", "15 2 * * *", "0 3 * * *"} {
			table, err := timetable.Parse(expression, zone)
			if err != nil {
				t.Fatal(err)
			}
			times := table.Upcoming(time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC), 360)
			for i, at := range times {
				if at.YearDay() != times[0].YearDay()+i {
					t.Fatalf("%s in %s: %v follows %v", expression, zone, at, times[i-1])
				}
			}
		}
	}
}

func TestWhatCannotWorkIsRefusedInWords(t *testing.T) {
	for expression, want := range map[string]string{
		"0 0 30 2 *": "never comes true", "CRON_TZ=UTC": "its own field", "": "five fields", "@every 1s": "five fields", "* * * * * *": "five fields",
		"61 * * * *": "above maximum (59)", "*/0 * * * *": "cannot be read", ", , , , ,": "never comes true",
	} {
		if _, err := timetable.Parse(expression, "UTC"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", expression, err)
		}
	}
	for _, zone := range []string{"", "Local", "Mars/Olympus", "../etc/passwd"} {
		if _, err := timetable.Parse("@daily", zone); err == nil {
			t.Errorf("the zone %q was taken", zone)
		}
	}
}

func TestPlainTimetablesReadBack(t *testing.T) {
	for want, plain := range map[string]timetable.Plain{
		"Every day at 06:05": {Rhythm: timetable.Daily, Hour: 6, Minute: 5}, "Monday to Friday at 00:00": {Rhythm: timetable.Weekdays},
		"Every Sunday at 23:00": {Rhythm: timetable.Weekly, Hour: 23}, "On day 28 of every month at 00:00": {Rhythm: timetable.Monthly, Day: 28},
	} {
		if read, _ := timetable.AsPlain(plain.Expression()); read != plain || timetable.Describe(plain.Expression()) != want {
			t.Errorf("%+v reads back as %+v", plain, read)
		}
	}
}
