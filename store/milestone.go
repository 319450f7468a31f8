package store

import "context"

// ReachMilestone records that something has happened, and says whether this is
// the first time. Of several servers that ask at once, exactly one hears yes.
func (s *Store) ReachMilestone(ctx context.Context, name string) (first bool, err error) {
	tag, err := s.pool.Exec(ctx, `INSERT INTO milestones (name) VALUES ($1) ON CONFLICT DO NOTHING`, name)
	return tag.RowsAffected() == 1, err
}
