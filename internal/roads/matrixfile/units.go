package matrixfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/depotplan/depotplan/internal/roads"
	"github.com/depotplan/depotplan/internal/scenario"
	"github.com/depotplan/depotplan/internal/wording"
)

// Units are those of a matrix's numbers. Either may be unknown, and then is empty.
type Units struct {
	Distance, Duration roads.Unit
}

// Check finds the units that do not exist.
func (u Units) Check() scenario.Faults {
	faults := scenario.Faults{}
	if u.Distance != "" && !slices.Contains(roads.DistanceUnits(), u.Distance) {
		faults.Add("distance_unit", "Choose m, km or mi.")
	}
	if u.Duration != "" && !slices.Contains(roads.DurationUnits(), u.Duration) {
		faults.Add("duration_unit", "Choose s, min or h.")
	}
	return faults
}

// settleUnits takes the user's word, or else the header's, or else what the
// numbers leave no doubt of.
func settleUnits(table *roads.Table, stated, headed Units, network Network) (notes []string, err error) {
	for _, pair := range [][2]roads.Unit{{stated.Distance, headed.Distance}, {stated.Duration, headed.Duration}} {
		if user, header := pair[0], pair[1]; user != "" && header != "" && user != header {
			notes = append(notes, fmt.Sprintf("A header says %s, but the numbers were read as %s, as you stated.", header.Name(), user.Name()))
		}
	}
	distanceNotes, err := settleDistanceUnit(table, cmp.Or(stated.Distance, headed.Distance), network)
	if err != nil || table.Durations == nil {
		return append(notes, distanceNotes...), err
	}
	durationNotes, err := settleDurationUnit(table, cmp.Or(stated.Duration, headed.Duration))
	return slices.Concat(notes, distanceNotes, durationNotes), err
}

func settleDistanceUnit(table *roads.Table, known roads.Unit, network Network) ([]string, error) {
	table.DistanceUnit = known
	switch {
	case network.Planar && known == "":
		return []string{"The places have x and y, so the distances were taken as they are, with no unit."}, nil
	case network.Planar:
		return []string{"The distances count as kilometres in costs and limits."}, nil
	}
	detours := sampleDetours(table, network.Places)
	switch {
	case known != "" && len(detours) > 0 && !detours.plausibleIn(known):
		return []string{fmt.Sprintf("Read as %s, the distances are typically %s times the straight line, which is unlike a road. Check the unit.",
			known.Name(), wording.Number(detours.in(known, median), 3))}, nil
	case known != "":
		return nil, nil
	}
	for _, unit := range roads.DistanceUnits() {
		if detours.prove(unit) {
			table.DistanceUnit = unit
			return []string{fmt.Sprintf("No unit was given, so the distances were read as %s: only then do they fit the map, at typically %s times the straight line.",
				unit.Name(), wording.Number(detours.in(unit, median), 2))}, nil
		}
	}
	return nil, scenario.Faults{"distance_unit": "State the unit of the distances (m, km or mi). The file does not say, and the places’ coordinates do not settle it."}
}

func settleDurationUnit(table *roads.Table, known roads.Unit) ([]string, error) {
	table.DurationUnit = known
	speeds := sampleSpeeds(table)
	switch {
	case known != "" && len(speeds) > 0 && !plausibleSpeed(speeds.speedIn(known)):
		return []string{fmt.Sprintf("Read as %s, the durations give a typical speed of %s km/h. Check the unit.",
			known.Name(), wording.Number(speeds.speedIn(known), 1))}, nil
	case known != "":
		return nil, nil
	}
	for _, unit := range roads.DurationUnits() {
		if len(speeds) > 0 && plausibleSpeed(speeds.speedIn(unit)) {
			table.DurationUnit = unit
			return []string{fmt.Sprintf("No unit was given, so the durations were read as %s: only then is the speed that of a vehicle, typically %s km/h.",
				unit.Name(), wording.Number(speeds.speedIn(unit), 0))}, nil
		}
	}
	return nil, scenario.Faults{"duration_unit": "State the unit of the durations (s, min or h). The file does not say, and the distances do not settle it."}
}
