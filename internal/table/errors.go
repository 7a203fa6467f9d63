package table

import (
	"regexp"
	"strings"
	"sync"

	"zermelo/internal/spell"
)

// errorShape matches the likes of #REF!, #NAME?, #¡DIV/0!, #N/A, #Н/Д and #N.A. in any language, and a data feed's #N/A with its reason.
var errorShape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^#([¡¿]?\pL[\pL\pM_./0]*[!?]|\pL[/.]\pL\.?|N/A .*)$`)
})

// shapelessErrors are those that end in no mark: #N/A in some languages, and Access's.
const shapelessErrors = "#NV #NA #YOK #HIÁNYZIK #NENÍ_K_DISPOZICI #NEDOSTUPNÝ #GETTING_DATA #ERROR #FEHLER #DELETED"

// IsError says whether a cell holds a spreadsheet's error in place of a value.
func IsError(cell string) bool {
	return strings.HasPrefix(cell, "#") && (errorShape().MatchString(cell) || spell.HasWord(shapelessErrors, strings.ToUpper(cell)))
}

// IsTotal says whether a cell labels a spreadsheet's row of sums, which can pass for coordinates.
func IsTotal(cell string) bool {
	return spell.HasWord("total totals subtotal grandtotal sum",
		strings.ToLower(strings.ReplaceAll(strings.TrimSuffix(cell, ":"), " ", "")))
}
