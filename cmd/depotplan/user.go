package main

import (
	"cmp"
	"context"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/access"
	"github.com/depotplan/depotplan/store"
)

func newUserCommand() *cobra.Command {
	var role string
	var address publicURL
	printLink := func(cmd *cobra.Command, user store.User, key string, err error) error {
		if err == nil {
			cmd.PrintErrf("Send this link to %s. It sets their password, works once, and lasts three days.\n", user.Name)
			_, err = fmt.Fprintln(cmd.OutOrStdout(), cmp.Or(string(address), "http://"+defaultAddr)+access.LinkPath(key))
		}
		return err
	}
	// ofUser makes a command whose argument names a user.
	ofUser := func(use, short string, run func(context.Context, *cobra.Command, *store.Store, int64) error) *cobra.Command {
		return managing(use, short, 1, func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			user, err := db.UserNamed(ctx, args[0])
			if err != nil {
				return fmt.Errorf("%q: %w; `depotplan user list` shows the users", args[0], err)
			}
			return run(ctx, cmd, db, user.ID)
		})
	}
	add := managing("add NAME --role admin|planner|viewer", "Add a user, and print the link that sets their password", 1,
		func(ctx context.Context, cmd *cobra.Command, db *store.Store, args []string) error {
			user, key, err := db.AddUser(ctx, args[0], access.Role(role))
			return printLink(cmd, user, key, err)
		})
	reset := ofUser("reset NAME", "End a user's password and sessions, and print the link that sets a new one",
		func(ctx context.Context, cmd *cobra.Command, db *store.Store, id int64) error {
			user, key, err := db.ResetPassword(ctx, id)
			return printLink(cmd, user, key, err)
		})
	change := ofUser("change NAME --role admin|planner|viewer", "Give a user another role", func(ctx context.Context, _ *cobra.Command, db *store.Store, id int64) error {
		_, err := db.SetRole(ctx, id, access.Role(role))
		return err
	})
	remove := ofUser("remove NAME", "Remove a user, and end their sessions", func(ctx context.Context, _ *cobra.Command, db *store.Store, id int64) error {
		_, err := db.RemoveUser(ctx, id)
		return err
	})
	address.add(add.Flags())
	address.add(reset.Flags())
	return group("user", "Manage who can sign in", withRole(add, &role), reset, withRole(change, &role), remove, managing("list", "List the users", 0, listUsers))
}

func listUsers(ctx context.Context, cmd *cobra.Command, db *store.Store, _ []string) error {
	users, err := db.Users(ctx, store.Everything)
	if err != nil {
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tROLE\tLAST SIGNED IN")
	for _, user := range users {
		fmt.Fprintf(table, "%s\t%s\t%s\n", user.Name, user.Role, timeOrNever(user.SignedInAt))
	}
	return table.Flush()
}
