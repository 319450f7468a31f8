package planner

import (
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner/internal/instance"
)

func TestAPanicAsideReachesTheWaitingGoroutine(t *testing.T) {
	wait := aside(func() { panic("broken") })
	defer func() {
		if cause, _ := recover().(string); !strings.Contains(cause, "broken") || !strings.Contains(cause, "solving_test.go") {
			t.Errorf("recovered %q, want the cause and its stack", cause)
		}
	}()
	wait()
}

func TestIterationsLiftTheTimeLimitOfTheSearchAlone(t *testing.T) {
	for _, method := range Methods() {
		s := solving{translation: &translation{Instance: &instance.Instance{}}, options: Options{Method: method, Iterations: 10}}
		if limit := s.timeLimit(); (limit == 0) != (method == Search) {
			t.Errorf("%s has the limit %v", method, limit)
		}
	}
}
