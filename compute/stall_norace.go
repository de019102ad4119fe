//go:build !race

package compute

func orderForRaceDetector() {}
