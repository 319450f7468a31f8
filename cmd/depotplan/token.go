package main

import (
	"context"
	"fmt"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/store"
)

// managing makes a subcommand that takes some arguments and works on the database.
func managing(use, short string, arguments int, run func(context.Context, *cobra.Command, *store.Store, []string) error) *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use: use, Short: short,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) != arguments {
				return fmt.Errorf("use it as: %s %s", cmd.Parent().CommandPath(), use)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			// Making one lets a script provision a server before its first start.
			if database.missing() {
				cmd.PrintErrf("There is no database in %s, so a new one is made. To reach another, give --data-dir or --database-url.\n", database.dataDir)
			}
			return database.manage(cmd.Context(), func(ctx context.Context, db *store.Store) error { return run(ctx, cmd, db, args) })
		},
	}
	database.add(cmd.Flags())
	return cmd
}

// group makes a command that only holds others. A mistyped one fails.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: use, Short: short, Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
	cmd.AddCommand(commands...)
	return cmd
}

func withRole(cmd *cobra.Command, role *string) *cobra.Command {
	cmd.Flags().StringVar(role, "role", "", "admin, planner or viewer")
	return cmd
}

func timeOrNever(at *time.Time) string {
	if at == nil {
		return "never"
	}
	return at.Format("2006-01-02 15:04")
}

func newTokenCommand() *cobra.Command {
	var role string
	create := managing("create NAME --role admin|planner|viewer", "Print a new token, which is not shown again", 1,
		func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			_, secret, err := db.CreateToken(ctx, args[0], access.Role(role))
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), secret)
			}
			return err
		})
	return group("token", "Manage the tokens by which programs use the API", withRole(create, &role),
		managing("list", "List the tokens", 0, listTokens), managing("revoke ID", "Revoke a token", 1, revokeToken))
}

func listTokens(ctx context.Context, cmd *cobra.Command, db *store.Store, _ []string) error {
	tokens, err := db.Tokens(ctx, store.Everything)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tNAME\tROLE\tLAST USED")
	for _, token := range tokens {
		fmt.Fprintf(table, "%d\t%s\t%s\t%s\n", token.ID, token.Name, token.Role, timeOrNever(token.UsedAt))
	}
	return table.Flush()
}

func revokeToken(ctx context.Context, _ *cobra.Command, db *store.Store, args []string) error {
	id, err := strconv.ParseInt(args[0], 10, 64)
	if err != nil {
		return fmt.Errorf("%q is not an id; `depotplan token list` shows them", args[0])
	}
	_, err = db.RevokeToken(ctx, id)
	return err
}
