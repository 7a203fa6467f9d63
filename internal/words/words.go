// Package words prints spans, times and counts for people, the same way in messages and in results.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Duration prints a span to the second, or to a tenth under a minute: "6.6 s", "4 min 05 s", "5 h 32 min 10 s".
func Duration(seconds float64) string {
	whole := int(math.Round(seconds))
	switch {
	case math.Round(seconds*10) < 600:
		return strings.TrimSuffix(strconv.FormatFloat(max(0, seconds), 'f', 1, 64), ".0") + " s"
	case whole < 3600:
		return fmt.Sprintf("%d min %02d s", whole/60, whole%60)
	}
	return fmt.Sprintf("%d h %02d min %02d s", whole/3600, whole/60%60, whole%60)
}

// Brief prints a span to the minute and leaves out what is zero: "45 min", "2 h", "5 h 32 min".
func Brief(seconds float64) string {
	minutes := int(math.Round(seconds / 60))
	switch {
	case seconds < 59.95:
		return Duration(seconds)
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return Whole(float64(minutes/60)) + " h"
	}
	return fmt.Sprintf("%s h %02d min", Whole(float64(minutes/60)), minutes%60)
}

// Exact prints a setting, as briefly as loses nothing: "5 min", "1 min 30 s".
func Exact(seconds float64) string {
	if math.Mod(seconds, 60) == 0 {
		return Brief(seconds)
	}
	return Duration(seconds)
}

// Time prints an instant to the minute: "2011-01-15 12:00 UTC".
func Time(t time.Time) string { return t.UTC().Round(time.Minute).Format("2006-01-02 15:04 UTC") }

// Stamp prints an instant as the commands read it: "2011-01-15T12:00Z".
func Stamp(t time.Time) string { return t.UTC().Format("2006-01-02T15:04Z") }

// Whole prints a number rounded, with commas between thousands.
func Whole(x float64) string {
	digits := strconv.FormatFloat(math.Abs(math.Round(x)), 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if x <= -0.5 {
		return "-" + digits
	}
	return digits
}

// Count prints a number with a noun whose plural is regular: "1 pair", "2,000 pairs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Whole(float64(n)) + " " + noun
}

// Sentence makes a message, such as an error's, into a sentence.
func Sentence(message string) string {
	if message = strings.TrimSpace(message); message == "" || strings.HasSuffix(message, ".") {
		return message
	}
	return message + "."
}

// Capital starts one of our own phrases with a capital letter.
func Capital(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] }
