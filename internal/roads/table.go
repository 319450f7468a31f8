// Package roads holds measured distances and times, whether they were uploaded
// or asked of an OSRM server, and lays them over a problem's places. It does no
// input or output.
package roads

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
)

// Table holds the way from each of its points to each other. It keeps the units
// of its source, in which its numbers are short decimals that survive 32 bits.
type Table struct {
	// Labels are sorted, so that the order of a file's rows changes nothing.
	Labels []string
	// Distances go row by row, from the row's point to the column's. They are
	// [None] where there is no road.
	Distances []float32
	// Durations are laid out as Distances are, or are nil.
	Durations []float32
	// DurationUnit is empty if there are no durations.
	DistanceUnit, DurationUnit Unit
}

// None is the one NaN that tables hold, so that equal tables hash alike.
var None = math.Float32frombits(0x7fc00000)

// IsNone says whether a table has no value here.
func IsNone(value float32) bool { return math.IsNaN(float64(value)) }

// Row gives the ways from one point. They share the table's memory.
func (t *Table) Row(from int) (distances, durations []float32) {
	n := len(t.Labels)
	if t.Durations != nil {
		durations = t.Durations[from*n : (from+1)*n]
	}
	return t.Distances[from*n : (from+1)*n], durations
}

// Hash identifies the table by all that it holds.
func (t *Table) Hash() []byte {
	hash := sha256.New()
	hash.Write(fmt.Appendf(nil, "%q %q %q", t.DistanceUnit, t.DurationUnit, t.Labels))
	var packed []byte
	for from := range t.Labels {
		distances, durations := t.Row(from)
		packed = Pack(Pack(packed[:0], distances), durations)
		hash.Write(packed)
	}
	return hash.Sum(nil)
}

// Pack appends four bytes for each value.
func Pack(packed []byte, values []float32) []byte {
	for _, value := range values {
		packed = binary.LittleEndian.AppendUint32(packed, math.Float32bits(value))
	}
	return packed
}

// Unpack appends the values that [Pack] wrote.
func Unpack(values []float32, packed []byte) []float32 {
	for ; len(packed) >= 4; packed = packed[4:] {
		values = append(values, math.Float32frombits(binary.LittleEndian.Uint32(packed)))
	}
	return values
}

// Block is one answer of a routing server, in metres and seconds. Its points are
// named by their coordinates.
type Block struct {
	Sources, Destinations []string
	// OffRoad holds the distance from each source to the nearest road.
	OffRoad []float32
	// Distances and Durations have a row for each source.
	Distances, Durations []float32
}
