package timetable

import (
	"fmt"
	"regexp"
	"strconv"
	"time"
)

// Rhythm is how often a plain timetable comes round.
type Rhythm string

// The rhythms.
const (
	Daily    Rhythm = "daily"
	Weekdays Rhythm = "weekdays"
	Weekly   Rhythm = "weekly"
	Monthly  Rhythm = "monthly"
)

// LastDay is the latest day that every month has.
const LastDay = 28

// Plain is a timetable as a form asks for it.
type Plain struct {
	Rhythm       Rhythm
	Hour, Minute int
	Weekday      time.Weekday
	Day          int
}

// Expression gives the cron expression.
func (p Plain) Expression() string {
	days := map[Rhythm]string{Daily: "* * *", Weekdays: "* * 1-5", Weekly: fmt.Sprint("* * ", int(p.Weekday)), Monthly: fmt.Sprint(p.Day, " * *")}
	return fmt.Sprintf("%d %d %s", p.Minute, p.Hour, days[p.Rhythm])
}

var plainExpression = regexp.MustCompile(`^(\d\d?) (\d\d?) (?:(\d\d?) \* \*|\* \* (\*|1-5|[0-6]))$`)

// AsPlain reads a valid expression that the form could have made.
func AsPlain(expression string) (p Plain, plain bool) {
	parts := plainExpression.FindStringSubmatch(expression)
	if parts == nil {
		return p, false
	}
	number := func(at int) int {
		value, _ := strconv.Atoi(parts[at]) // What is no number is not used.
		return value
	}
	p = Plain{Minute: number(1), Hour: number(2), Day: number(3), Weekday: time.Weekday(number(4))}
	if p.Rhythm = map[string]Rhythm{"": Monthly, "*": Daily, "1-5": Weekdays}[parts[4]]; p.Rhythm == "" {
		p.Rhythm = Weekly
	}
	return p, p.Day <= LastDay
}

// Describe gives "Every Monday at 06:00", or quotes an expression that is not plain.
func Describe(expression string) string {
	p, plain := AsPlain(expression)
	if !plain {
		return "Cron " + expression
	}
	days := map[Rhythm]string{Daily: "Every day", Weekdays: "Monday to Friday", Weekly: "Every " + p.Weekday.String(), Monthly: fmt.Sprintf("On day %d of every month", p.Day)}
	return fmt.Sprintf("%s at %02d:%02d", days[p.Rhythm], p.Hour, p.Minute)
}
