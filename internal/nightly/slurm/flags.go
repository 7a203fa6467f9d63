package slurm

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

// shortFlags are sbatch's letters that matter here, by their long names.
var shortFlags = map[rune]string{'a': "array", 'd': "dependency", 'W': "wait", 'Q': "quiet", 'M': "clusters", 'h': "help", 'V': "version"}

// switches are sbatch's letters that take no value, so that another may follow, as in -vQ.
const switches = "HhOQsvVW"

// refusals give the reason why a flag cannot be passed on.
var refusals = map[string]string{
	"array": ownFlag, "wrap": ownFlag, "dependency": ownFlag, "wait": ownFlag, "test-only": sendsNothing,
	"help": sendsNothing, "usage": sendsNothing, "version": sendsNothing,
	"quiet": "it hides the array's id, which the merge must wait for",
}

const (
	ownFlag      = "the array and its merge depend on how submit sets it"
	sendsNothing = "it sends no job; --dry-run before the -- shows what would be sent"
)

// longNames returns the long names that an argument may stand for. Like sbatch, it takes joined
// letters and any start of a long name.
func longNames(argument string) (names []string) {
	if start, isLong := strings.CutPrefix(argument, "--"); isLong {
		start, _, _ = strings.Cut(start, "=")
		for _, name := range append(slices.Sorted(maps.Keys(refusals)), "clusters") {
			if start != "" && strings.HasPrefix(name, start) {
				names = append(names, name)
			}
		}
		return names
	}
	letters, isShort := strings.CutPrefix(argument, "-")
	for _, letter := range letters {
		if name := shortFlags[letter]; isShort && name != "" {
			names = append(names, name)
		}
		if !strings.ContainsRune(switches, letter) {
			break // the rest is its value
		}
	}
	return names
}

// CheckSbatchFlags refuses flags that would undo the array or its merge.
func CheckSbatchFlags(arguments []string) error {
	for _, argument := range arguments {
		for _, name := range longNames(argument) {
			if why := refusals[name]; why != "" {
				return fmt.Errorf("leave out sbatch's --%s (in %s): %s", name, argument, why)
			}
		}
	}
	return nil
}

func namesClusters(arguments []string) bool {
	return os.Getenv("SBATCH_CLUSTERS")+os.Getenv("SLURM_CLUSTERS") != "" ||
		slices.ContainsFunc(arguments, func(argument string) bool { return slices.Contains(longNames(argument), "clusters") })
}
