package instance

// Quota limits the number of sites that have tours. A nil Quota limits nothing.
type Quota struct {
	Least, Most int
	// Exempt marks the sites that are open in any plan, and so are not counted.
	Exempt []bool
}

// Counts says whether using the site takes up a place. A negative site does not.
func (q *Quota) Counts(site int) bool { return q != nil && site >= 0 && !q.Exempt[site] }

// Used counts the places taken by the sites that are in use.
func (q *Quota) Used(inUse func(site int) bool) (used int) {
	if q == nil {
		return 0
	}
	for site, exempt := range q.Exempt {
		if !exempt && inUse(site) {
			used++
		}
	}
	return used
}

// Breach is the number of sites too many or too few.
func (q *Quota) Breach(used int) int {
	if q == nil {
		return 0
	}
	return max(0, q.Least-used, used-q.Most)
}

// Full says whether opening the site would exceed the quota.
func (q *Quota) Full(site, used int) bool { return q.Counts(site) && used >= q.Most }
