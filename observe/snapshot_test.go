package observe_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// Random batches over few values often end where they began. An effect must run exactly when what it read differs.
func TestOnlyANetChangeRunsAnEffect(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var n observe.Value[int]
	var list observe.List[int]
	var m observe.Map
	double := compute.New(func() int { return 2 * n.Get() })
	reads := []func() any{
		n.GetAny, double.GetAny, compute.New(double.Get).GetAny,
		func() any { return list.Slice() }, func() any { return m.Keys() }, func() any { return fmt.Sprint(m.Lookup("0")) },
	}
	seen, runs := make([]string, len(reads)), make([]int, len(reads))
	for i, read := range reads {
		defer compute.Effect(func() { seen[i], runs[i] = fmt.Sprint(read()), runs[i]+1 })()
	}
	key := func() string { return fmt.Sprint(random.IntN(3)) }
	steps := []func(){
		func() { n.Set(random.IntN(2)) },
		func() { reads[random.IntN(len(reads))]() },
		func() { list.Splice(random.IntN(list.Len()+1), 0, random.IntN(2)) },
		func() { list.Splice(random.IntN(list.Len()+1), 1+list.Len()/4) },
		func() { m.Set(key(), random.IntN(2)) },
		func() { m.Delete(key()) },
	}
	for round := range 5000 {
		before, runsBefore := append([]string(nil), seen...), append([]int(nil), runs...)
		compute.Batch(func() {
			for range random.IntN(12) {
				steps[random.IntN(len(steps))]()
			}
		})
		for i, read := range reads {
			require.Equal(t, fmt.Sprint(read()), seen[i], "round %d, reader %d", round, i)
			require.Equal(t, seen[i] != before[i], runs[i] != runsBefore[i], "round %d, reader %d: %s", round, i, seen[i])
		}
	}
}

func TestARestoredValueSparesAnUnobservedCompute(t *testing.T) {
	n, runs := observe.NewValue(1), 0
	tenfold := compute.New(func() int { runs++; return 10 * n.Get() })
	tenfold.Get()
	compute.Batch(func() { n.Set(2); n.Set(1) })
	assert.Equal(t, []int{10, 1}, []int{tenfold.Get(), runs})

	compute.Batch(func() { n.Set(2); tenfold.Get(); n.Set(1) })
	n.Set(3)
	assert.Equal(t, 30, tenfold.Get(), "the version that it read in the batch does not come round again")
}

func TestAnEffectMayTakeItsOwnWritesBack(t *testing.T) {
	var busy observe.Value[bool]
	var job observe.Value[int]
	runs := 0
	defer compute.Effect(func() { busy.Get(); runs++ })()
	defer compute.Effect(func() { job.Get(); busy.Set(true); busy.Set(false) })()
	job.Set(1)
	assert.Equal(t, 1, runs)
}

func TestAValueThatIsRestoredByItsOwnTestIsTheOldOne(t *testing.T) {
	name := observe.NewValue("ada").WithEqual(strings.EqualFold)
	defer compute.Effect(func() { name.Get() })()
	compute.Batch(func() { name.Set("bob"); name.Set("ADA") })
	assert.Equal(t, "ada", name.Get())
}

func TestASubscriberHearsEditsThatAreTakenBack(t *testing.T) {
	list, heard := observe.NewList(1), 0
	defer list.Subscribe(func(observe.Splice[int]) { heard++ })()
	compute.Batch(func() { list.Append(2); list.Remove(2) })
	assert.Equal(t, 2, heard)
}
