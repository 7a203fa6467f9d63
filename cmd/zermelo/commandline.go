package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"zermelo/internal/spell"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// prepareArguments mends what the flag parser would misread. It would take -33.9,151.2 for short flags,
// so that gets a space in front, which the parsers of places ignore. And it would take a flag for the
// value of one that lacks its own.
func prepareArguments(root *cobra.Command, args []string) (*cobra.Command, []string, error) {
	cmd, _, _ := root.Find(args) // running the command reports an unknown one
	prepared := slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		arg := args[i]
		if len(arg) > 1 && arg[0] == '-' && strings.ContainsRune("0123456789.", rune(arg[1])) {
			prepared[i] = " " + arg
		} else if flag := flagNamed(cmd, arg); flag != nil && flag.NoOptDefVal == "" && i+1 < len(args) {
			i++
			if name, _, _ := strings.Cut(args[i], "="); args[i] == "" || flagNamed(cmd, name) != nil {
				return cmd, nil, usageError(fmt.Errorf("%s needs a value, but is followed by %q", arg, args[i]))
			}
		}
	}
	return cmd, prepared, nil
}

// flagNamed returns the flag that an argument such as --out or -o names, or nil.
func flagNamed(cmd *cobra.Command, arg string) *pflag.Flag {
	if name, ok := strings.CutPrefix(arg, "--"); ok {
		return cmd.Flag(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		return cmd.Flags().ShorthandLookup(arg[1:])
	}
	return nil
}

// explainFlagError words the flag parser's errors as the program's own.
func explainFlagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if _, ours := invalid.GetFlag().Value.(interface{ explainsItself() }); ours {
			return usageError(fmt.Errorf("--%s: %w", invalid.GetFlag().Name, invalid.Unwrap()))
		}
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		// One dash before a long name, as in -level, arrives as a run of short flags.
		typed := unknown.GetSpecifiedName()
		if shorts := unknown.GetSpecifiedShortnames(); shorts != "" {
			typed, _, _ = strings.Cut(shorts, "=")
		}
		if meant, ok := flagsMeantBy(typed); ok && cmd.Flag("tas") != nil {
			return usageError(fmt.Errorf("%w; did you mean %s?", err, meant))
		}
		if likely, ok := spell.Closest(typed, names); ok {
			return usageError(fmt.Errorf("%w; did you mean --%s?", err, likely))
		}
	}
	return usageError(err)
}

// flagsMeantBy knows the other words that people try for the flags of a flight.
func flagsMeantBy(word string) (flags string, ok bool) {
	switch word {
	case "speed", "airspeed":
		return "--tas or --mach", true
	case "fl", "flight-level", "alt", "altitude", "pressure":
		return "--level", true
	case "file", "input", "grib", "netcdf", "forecast":
		return "--wind", true
	}
	return "", false
}
