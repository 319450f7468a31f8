package store

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// Upload is a file that waits to be imported.
type Upload struct {
	Name    string
	Content []byte
}

// HoldUpload keeps a file and gives its id. It drops the files that were left
// behind: those older than a day, and all but a workspace's ten newest.
func (s *Store) HoldUpload(ctx context.Context, workspaceID int64, upload Upload) (int64, error) {
	return queryOne(ctx, s.pool, "workspace", pgx.RowTo[int64], `
		WITH dropped AS (
			DELETE FROM uploads WHERE created_at < now() - interval '1 day'
			OR id IN (SELECT id FROM uploads WHERE workspace_id = $1 ORDER BY id DESC OFFSET 9))
		INSERT INTO uploads (workspace_id, name, content)
		SELECT id, $2, $3 FROM workspaces WHERE id = $1 RETURNING id`, workspaceID, upload.Name, upload.Content)
}

// Upload finds a file that is held for a workspace.
func (s *Store) Upload(ctx context.Context, workspaceID, id int64) (Upload, error) {
	return queryOne(ctx, s.pool, "upload", pgx.RowToStructByPos[Upload],
		`SELECT name, content FROM uploads WHERE workspace_id = $1 AND id = $2`, workspaceID, id)
}

// DeleteUpload drops a file, if it is still held.
func (s *Store) DeleteUpload(ctx context.Context, workspaceID, id int64) error {
	_, err := s.pool.Exec(ctx, `DELETE FROM uploads WHERE workspace_id = $1 AND id = $2`, workspaceID, id)
	return err
}
