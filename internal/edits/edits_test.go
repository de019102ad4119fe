package edits_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/edits"
)

func Example() {
	var log edits.Log
	version, _, _ := log.Since(0)
	log.Record(1, 1, 0) // an item moves from 1 to 900
	log.Record(900, 0, 1)
	fmt.Println(log.Since(version))
	// Output: 3 [{1 1 0} {899 0 1}] true
}

func TestHunksLeadFromTheOldListToTheNew(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var log edits.Log
	var list []int
	for last := 0; last < 60_000; {
		version, _, _ := log.Since(0)
		old := slices.Clone(list)
		for range 1 + random.IntN(30) {
			index, added := random.IntN(len(list)+1), make([]int, random.IntN(3))
			removed := random.IntN(1 + min(len(list)-index, len(list)/100))
			for i := range added {
				last++
				added[i] = last
			}
			list = slices.Replace(list, index, index+removed, added...)
			log.Record(index, removed, len(added))
		}
		_, hunks, known := log.Since(version)
		require.True(t, known)
		for _, hunks := range [][]edits.Hunk{hunks, edits.Coarsen(slices.Clone(hunks))} {
			before, after := old, list
			for _, h := range hunks {
				require.True(t, slices.Equal(before[:h.Kept], after[:h.Kept]))
				before, after = before[h.Kept+h.Removed:], after[h.Kept+h.Added:]
			}
			require.True(t, slices.Equal(before, after))
		}
	}
}
