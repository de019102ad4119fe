package compute_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
)

// A formula reads one node to choose which other node to read, so that dependencies keep changing.
type formula struct{ choice, even, odd int }

func (f formula) evaluate(read func(int) int) int {
	choice := read(f.choice)
	if choice%2 == 0 {
		return (choice + read(f.even)) % 5
	}
	return read(f.odd) % 3
}

// A randomGraph numbers its cells first, and then its computes.
type randomGraph struct {
	cells    [4]cell
	formulas [16]formula
	computes [16]*compute.Compute[int]
	runs     [16]int
}

const cyclic = -1

func newRandomGraph(random *rand.Rand, cycles bool) *randomGraph {
	g := new(randomGraph)
	for i := range g.formulas {
		pick := func() int {
			if cycles && random.IntN(6) == 0 {
				return random.IntN(len(g.cells) + len(g.formulas))
			}
			return random.IntN(len(g.cells) + i)
		}
		g.formulas[i] = formula{pick(), pick(), pick()}
		g.computes[i] = compute.New(func() int {
			g.runs[i]++
			return g.formulas[i].evaluate(g.read)
		})
	}
	return g
}

func (g *randomGraph) read(node int) int {
	if node < len(g.cells) {
		return g.cells[node].Get()
	}
	return g.computes[node-len(g.cells)].Get()
}

// naive evaluates from scratch. Bits of path are the nodes being evaluated.
func (g *randomGraph) naive(node int, path uint) int {
	if node < len(g.cells) {
		return g.cells[node].value
	}
	if path&(1<<node) != 0 {
		panic(compute.ErrCycle)
	}
	return g.formulas[node-len(g.cells)].evaluate(func(next int) int { return g.naive(next, path|1<<node) })
}

func (g *randomGraph) got(node int) int  { return orCyclic(func() int { return g.read(node) }) }
func (g *randomGraph) want(node int) int { return orCyclic(func() int { return g.naive(node, 0) }) }

func orCyclic(get func() int) int {
	value, err := try(get)
	if err != nil {
		return cyclic
	}
	return value
}

func TestRandomGraphsMatchNaiveEvaluation(t *testing.T) {
	for seed := range uint64(400) {
		before := compute.Subscriptions()
		exerciseRandomGraph(t, seed)
		require.Equal(t, before, compute.Subscriptions(), "seed %d leaks", seed)
	}
}

func exerciseRandomGraph(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	g := newRandomGraph(random, seed%2 == 1)
	write := func() { g.cells[random.IntN(len(g.cells))].Set(random.IntN(4)) }
	stops, seen := map[int]func(){}, map[int]int{}
	for range 150 {
		node := random.IntN(len(g.cells) + len(g.computes))
		switch random.IntN(4) {
		case 0:
			if stop := stops[node]; stop != nil {
				stop()
				delete(stops, node)
				delete(seen, node)
			} else {
				stops[node] = compute.Effect(func() { seen[node] = g.got(node) })
			}
		case 1:
			clear(g.runs[:])
			write()
			for _, runs := range g.runs {
				require.LessOrEqual(t, runs, 1, "seed %d", seed)
			}
		case 2:
			compute.Batch(func() {
				write()
				require.Equal(t, g.want(node), g.got(node), "seed %d", seed)
				write()
			})
		case 3:
			require.Equal(t, g.want(node), g.got(node), "seed %d", seed)
		}
		for node, value := range seen {
			require.Equal(t, g.want(node), value, "seed %d", seed)
		}
	}
	for _, stop := range stops {
		stop()
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	for name, build := range map[string]func(n *cell) []func() int{
		"chain": func(n *cell) []func() int { return []func() int{chain(n.Get, 100)} },
		"fan-out": func(n *cell) (leaves []func() int) {
			for range 100 {
				leaves = append(leaves, chain(n.Get, 2))
			}
			return leaves
		},
		"diamond": func(n *cell) []func() int {
			left, right := chain(n.Get, 1), chain(n.Get, 3)
			pair := compute.New(func() [2]int { return [2]int{left(), right()} })
			return []func() int{func() int { return pair.Get()[0] }}
		},
		"dynamic": func(n *cell) []func() int {
			branches := []func() int{chain(n.Get, 5), chain(n.Get, 9), new(cell).Get}
			return []func() int{compute.New(func() int { return branches[n.Get()%3]() }).Get}
		},
	} {
		t.Run(name, func(t *testing.T) {
			n, runs := cell{value: 1000}, 0
			for _, read := range build(&n) {
				effect(t, func() {
					read()
					runs++
				})
			}
			assert.Zero(t, testing.AllocsPerRun(20, func() {
				for range 6 { // all the branches, so that a rare allocation is not rounded away
					n.Set(n.Get() + 1)
				}
			}))
			assert.Greater(t, runs, 120)
		})
	}
}
