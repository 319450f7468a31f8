package planner_test

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/depotplan/depotplan/planner"
)

func TestAmountsAreReadAndShownExactly(t *testing.T) {
	for text, want := range map[string]string{
		"9.5": "9.5", "0.000001": "0.000001", "+.50": "0.5", "1.2e3": "1,200", "010": "10", "010.0": "10", "-0": "0", "7.": "7",
		"123456.7891": "123,456.7891", "999999999999.999999": "999,999,999,999.999999",
	} {
		if got, err := planner.ParseAmount(text); err != nil || got.Grouped() != want {
			t.Errorf("%s: got %s, %v, want %s", text, got.Grouped(), err, want)
		}
	}
	if got := (-123_456 * unit).Grouped(); got != "-123,456" {
		t.Errorf("got %s", got)
	}
}

func TestBadAmountsAreRefusedWithTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"": "not a number", "NaN": "not a number", "1,5": "not a number", "1/2": "not a number", "0x10": "not a number",
		"-1": "negative", "1e13": "above the limit", "1e999": "above the limit", "0.0000001": "six decimals",
	} {
		if _, err := planner.ParseAmount(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestAmountsSurviveJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		want := planner.Amount(random.Int64N(int64(planner.MaxAmount)) >> random.IntN(60))
		data, _ := json.Marshal(want)
		var got planner.Amount
		if err := json.Unmarshal(data, &got); err != nil || got != want {
			t.Fatalf("%d came back from %s as %d, %v", want, data, got, err)
		}
	}
}

func TestAVehicleIsFilledToTheMillionth(t *testing.T) {
	for extra, tours := range map[planner.Amount]int{0: 1, 1: 2} {
		p := network()
		p.Clients = p.Clients[:2]
		p.Clients[0].Demand, p.Clients[1].Demand, p.Vehicle.Capacity = unit/10, 2*unit/10+extra, 3*unit/10
		if plan := solve(t, p, planner.Options{Method: planner.LocalDoubleTree}); len(plan.Tours) != tours {
			t.Errorf("0.1 and %s in vehicles of 0.3 take %d tours, want %d", p.Clients[1].Demand, len(plan.Tours), tours)
		}
	}
}
