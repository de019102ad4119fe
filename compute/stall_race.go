//go:build race

package compute

import "sync/atomic"

var raceOrder atomic.Uint32

// orderForRaceDetector orders the runs of watchers with holderPosition, as otherwise only the passing of time does.
func orderForRaceDetector() { raceOrder.Add(1) }
