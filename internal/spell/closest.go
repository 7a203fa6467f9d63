package spell

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Closest returns the choice that word is most likely a mistyping of, if any is near enough.
func Closest(word string, choices []string) (likely string, ok bool) {
	word = strings.ToLower(word)
	best := min(2, len(word)/2) + 1
	for _, choice := range choices {
		distance := levenshtein.ComputeDistance(word, strings.ToLower(choice))
		if len(word) >= 3 && (strings.HasPrefix(choice, word) || len(choice) >= 3 && strings.HasPrefix(word, choice)) {
			distance = min(distance, 1)
		}
		if distance < best {
			likely, best, ok = choice, distance, true
		}
	}
	return likely, ok
}
