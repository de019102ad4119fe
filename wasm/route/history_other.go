//go:build !js

package route

func defaultHistory(Mode) history { return &memoryHistory{entries: []string{"/"}} }
