package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"zermelo/ingest"
	"zermelo/internal/version"
)

func init() { register(newVersionCommand) }

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version, and those of the GRIB and NetCDF libraries",
		Example:           "  zermelo version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              printVersion,
	}
}

func printVersion(cmd *cobra.Command, _ []string) error {
	text := fmt.Sprintf("zermelo %s (%s, %s/%s)\n", version.String(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	if !version.IsKnown() {
		text += "This build names no commit. To record it, build a clone with: go install -buildvcs=true ./cmd/zermelo\n"
	}
	for _, library := range ingest.Libraries(cmd.Context()) {
		if library.Problem != nil {
			text += fmt.Sprintf("%s: %v\n", library.Format, library.Problem)
		} else {
			text += fmt.Sprintf("%s: %s %s\n", library.Format, library.Name, library.Version)
		}
	}
	_, err := fmt.Fprint(cmd.OutOrStdout(), text)
	return err
}
