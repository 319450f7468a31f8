package family

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// MaxClients is the size of the largest instance.
const MaxClients = 100_000

// family is what a name such as 10000-3-mls stands for.
type family struct {
	clients, conglomerates        int
	vehicleCapacity, siteCapacity int
	// Fixed costs run from lowestCost to twice that.
	lowestCost int
}

var namePattern = regexp.MustCompile(`^(\d+)-(\d+)-([sml])([sml])([sml])$`)

func parseName(name string) (family, error) {
	parts := namePattern.FindStringSubmatch(name)
	if parts == nil {
		return family{}, fmt.Errorf("%q is not a name like 10000-3-mls: clients, conglomerates, "+
			"then s, m or l for each of vehicle capacity, site cost and site capacity", name)
	}
	clients, err := strconv.Atoi(parts[1])
	if err != nil || clients < 1 || clients > MaxClients {
		return family{}, fmt.Errorf("%s asks for %s clients; choose from 1 to 100,000", name, parts[1])
	}
	conglomerates, ok := map[string]int{"0": 0, "3": 3, "5": 5}[parts[2]]
	if !ok {
		return family{}, fmt.Errorf("%s asks for %s conglomerates; choose 0, 3 or 5", name, parts[2])
	}
	pick := func(letter string, values ...int) int { return values[strings.Index("sml", letter)] }
	return family{
		clients:         clients,
		conglomerates:   conglomerates,
		vehicleCapacity: pick(parts[3], 70, 150, 300),
		lowestCost:      pick(parts[4], 2, 200, 20_000),
		siteCapacity:    pick(parts[5], 400, 600, 1200),
	}, nil
}

// sites is one for every 20 clients, with the paper's exceptions for 50 and
// 150. Rounding up keeps every size within the capacity of the smallest sites.
func (f family) sites() int {
	if f.clients == 150 {
		return 10
	}
	return max(5, (f.clients+19)/20)
}
