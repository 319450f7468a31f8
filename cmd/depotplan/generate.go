package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/depotplan/depotplan/internal/benchfile"
	"github.com/depotplan/depotplan/internal/family"
)

func newGenerateCommand() *cobra.Command {
	var seed uint64
	cmd := &cobra.Command{
		Use:   "generate NAME",
		Short: "Print a random benchmark instance",
		Long: `Print a random instance of one of the paper's families, in the .dat format.

NAME is like 10000-3-mls: the number of clients (up to 100000), the number of
conglomerates (0, 3 or 5), then s, m or l for each of
  vehicle capacity   70, 150 or 300
  site cost          2 to 4, 200 to 400, or 20000 to 40000
  site capacity      400, 600 or 1200`,
		Example: "  depotplan generate 10000-3-mls --seed 7 > 10000-3-mls.dat",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one name, such as: depotplan generate 10000-3-mls")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			problem, err := family.Generate(args[0], seed)
			if err != nil {
				return err
			}
			return benchfile.WriteDat(cmd.OutOrStdout(), problem)
		},
	}
	cmd.Flags().Uint64Var(&seed, "seed", 1, "seed of the random choices")
	return cmd
}
