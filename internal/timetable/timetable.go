// Package timetable says when a schedule is due. It reads cron expressions as times
// on the wall of a time zone, so that each fires once when the clocks change.
package timetable

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // A container may have no zones of its own.

	"github.com/robfig/cron/v3"
)

// ErrZone says that a time zone is unknown.
var ErrZone = errors.New("give a time zone by its IANA name, such as Europe/Berlin or UTC")

// Timetable is a cron expression in a time zone.
type Timetable struct {
	spec cron.SpecSchedule
	zone *time.Location
}

var (
	// sundayAsSeven finds the 7 that most crons take for Sunday, alone or ending a range.
	sundayAsSeven = regexp.MustCompile(`(^|,)(?:([0-6])-)?7($|,)`)
	shorthands    = map[string]bool{"@hourly": true, "@daily": true, "@midnight": true, "@weekly": true, "@monthly": true, "@yearly": true, "@annually": true}
)

// Parse reads five fields, or a shorthand such as @daily. It refuses an expression
// that never comes true.
func Parse(expression, zoneName string) (Timetable, error) {
	zone, err := time.LoadLocation(zoneName)
	if err != nil || zoneName == "" || zoneName == "Local" {
		return Timetable{}, ErrZone
	}
	fields := strings.Fields(strings.ToLower(expression))
	switch {
	case strings.Contains(expression, "="):
		return Timetable{}, errors.New("leave the time zone out of the expression, and give it in its own field")
	case len(fields) == 1 && shorthands[fields[0]]:
	case len(fields) != 5 || strings.Contains(expression, "@"):
		return Timetable{}, errors.New("give five fields: minute, hour, day of the month, month and day of the week, as in 30 6 * * 1-5")
	default:
		fields[4] = sundayAsSeven.ReplaceAllStringFunc(fields[4], func(part string) string {
			return strings.Replace(strings.Replace(part, "-7", "-6,0", 1), "7", "0", 1)
		})
	}
	parsed, err := cron.ParseStandard(strings.Join(fields, " "))
	if err != nil {
		return Timetable{}, fmt.Errorf("the expression cannot be read: %w", err)
	}
	t := Timetable{*parsed.(*cron.SpecSchedule), zone} // Only @every gives another type.
	t.spec.Location = time.UTC
	// The five years after this day have every date, 29 February too.
	if t.spec.Next(time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC)).IsZero() {
		return Timetable{}, errors.New("this never comes true: none of its months has such a day")
	}
	return t, nil
}

// Next gives the first time after another. A time that the clocks skip comes when
// they jump, and one that they repeat comes the first time. An expression for every
// hour follows the real hours instead.
func (t Timetable) Next(after time.Time) time.Time {
	const everyHour = 1<<24 - 1
	wall := onWall(after.In(t.zone))
	if t.spec.Hour&everyHour == everyHour {
		return t.nextInAnyHour(after)
	}
	for {
		if wall = t.nextOnWall(wall); t.instant(wall).After(after) {
			return t.instant(wall)
		}
	}
}

// nextOnWall looks beyond the library's five years: 2100 is no leap year.
func (t Timetable) nextOnWall(wall time.Time) time.Time {
	for ; ; wall = wall.AddDate(4, 0, 0) {
		if next := t.spec.Next(wall); !next.IsZero() {
			return next
		}
	}
}

// nextInAnyHour reads the wall afresh after each change of the clocks.
func (t Timetable) nextInAnyHour(after time.Time) time.Time {
	for from := after.Truncate(time.Second).Add(time.Second).In(t.zone); ; {
		wall := onWall(from)
		next := from.Add(t.nextOnWall(wall.Add(-time.Second)).Sub(wall))
		_, change := from.ZoneBounds()
		if change.IsZero() || next.Before(change) {
			return next
		}
		from = change
	}
}

// onWall gives what the clock shows, as a time in UTC.
func onWall(at time.Time) time.Time {
	_, offset := at.Zone()
	return at.UTC().Add(time.Duration(offset) * time.Second)
}

// instant gives the first moment at which the clock shows that time or a later one.
func (t Timetable) instant(wall time.Time) time.Time {
	for from := wall.Add(-24 * time.Hour).In(t.zone); ; {
		at := from.Add(max(0, wall.Sub(onWall(from))))
		_, change := from.ZoneBounds()
		if change.IsZero() || at.Before(change) {
			return at
		}
		from = change
	}
}

// Upcoming lists the next few times, in the timetable's zone.
func (t Timetable) Upcoming(after time.Time, count int) (times []time.Time) {
	for range count {
		after = t.Next(after)
		times = append(times, after)
	}
	return times
}
