package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/localdb"
	"github.com/depotplan/depotplan/internal/wording"
	"github.com/depotplan/depotplan/store"
)

func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("give one file, or - for a pipe: %s FILE", cmd.CommandPath())
	}
	return nil
}

func newBackupCommand() *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use: "backup FILE", Short: "Save all data to a file, also while the server runs", Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			if database.missing() {
				return fmt.Errorf("there is no database in %s; check --data-dir or --database-url", database.dataDir)
			}
			return database.with(cmd.Context(), localdb.Reach, func(url string) error {
				var manifest store.Manifest
				err := writeWhole(args[0], cmd.OutOrStdout(), func(w io.Writer) (err error) {
					manifest, err = store.Backup(cmd.Context(), url, w)
					return err
				})
				if err == nil {
					cmd.PrintErrf("Saved %s.\n", contents(manifest))
				}
				return err
			})
		},
	}
	database.add(cmd.Flags())
	return cmd
}

// writeWhole replaces a file only once the new one is complete. Its owner alone may read it.
func writeWhole(path string, stdout io.Writer, write func(io.Writer) error) error {
	if path == "-" {
		return write(stdout)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not an ordinary file; give a file's name, or - for standard output", path)
	}
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".part-")
	if err != nil {
		return err
	}
	if err := errors.Join(write(draft), draft.Sync(), draft.Close()); err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return os.Rename(draft.Name(), path)
}

func newRestoreCommand() *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use: "restore FILE", Short: "Load a backup into a new data folder or an empty database", Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			backup := cmd.InOrStdin()
			if args[0] != "-" {
				file, err := os.Open(args[0])
				if err != nil {
					return err
				}
				defer file.Close()
				backup = file
			}
			return database.with(cmd.Context(), localdb.Own, func(url string) error {
				manifest, err := store.Restore(cmd.Context(), url, backup)
				if err == nil {
					cmd.PrintErrf("Restored %s.\n", contents(manifest))
				}
				return err
			})
		},
	}
	database.add(cmd.Flags())
	return cmd
}

func contents(manifest store.Manifest) string {
	rows := map[string]int{}
	for _, table := range manifest.Tables {
		rows[table.Name] = int(table.Rows)
	}
	var counts []string
	for _, noun := range []string{"workspace", "client", "plan", "user"} {
		counts = append(counts, wording.Plural(rows[noun+"s"], noun))
	}
	return wording.List(counts)
}
