package pipeline

import "zermelo/solve/findings"

// The causes that [errors.Is] can tell in a [Flight.Err], or in the error of a call.
var (
	ErrUnknownPlace     error = &findings.Failure{Cause: findings.UnknownPlace, Text: "unknown place"}
	ErrOutsideData      error = &findings.Failure{Cause: findings.OutsideData, Text: "outside the wind data"}
	ErrOutlastsForecast error = &findings.Failure{Cause: findings.OutlastsForecast, Text: "outlasts the forecast"}
	ErrClosedAirspace   error = &findings.Failure{Cause: findings.ClosedAirspace, Text: "in closed airspace, or sealed off by it"}
)
