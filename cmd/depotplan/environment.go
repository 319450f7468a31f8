package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Keys of the annotations that bindEnvironment leaves on flags.
const (
	variablesKey = "environment-variables"
	setByKey     = "set-by-variable"
)

// bindEnvironment gives every flag of every command an environment variable,
// and names it in the help. The command line wins over the environment.
func bindEnvironment(root *cobra.Command) {
	nameVariables(root)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		return readEnvironment(cmd.Flags())
	}
}

func nameVariables(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		variables := []string{"DEPOTPLAN_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))}
		if flag.Name == "database-url" {
			variables = append(variables, "DATABASE_URL")
		}
		annotate(flag, variablesKey, variables...)
		flag.Usage += " [$" + strings.Join(variables, " or $") + "]"
	})
	for _, child := range cmd.Commands() {
		nameVariables(child)
	}
}

func readEnvironment(flags *pflag.FlagSet) error {
	var failure error
	flags.VisitAll(func(flag *pflag.Flag) {
		for _, variable := range flag.Annotations[variablesKey] {
			value := os.Getenv(variable)
			if value == "" || flag.Changed || failure != nil {
				continue
			}
			if err := flags.Set(flag.Name, value); err != nil {
				failure = fmt.Errorf("%s: %w", variable, err)
			}
			annotate(flag, setByKey, variable)
		}
	})
	return failure
}

// onCommandLine says whether the user typed the flag, as opposed to leaving it
// to its default or to the environment.
func onCommandLine(flags *pflag.FlagSet, name string) bool {
	return flags.Changed(name) && flags.Lookup(name).Annotations[setByKey] == nil
}

func annotate(flag *pflag.Flag, key string, values ...string) {
	if flag.Annotations == nil {
		flag.Annotations = map[string][]string{}
	}
	flag.Annotations[key] = values
}
