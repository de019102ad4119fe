package compute_test

import (
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func Example() {
	price, count := observe.NewValue(3), observe.NewValue(1)
	total := compute.New(func() int { return price.Get() * count.Get() })
	stop := compute.Effect(func() { fmt.Println("total", total.Get()) })
	defer stop()

	count.Set(2)
	compute.Batch(func() {
		price.Set(5)
		count.Set(10)
	})
	// Output:
	// total 3
	// total 6
	// total 50
}

func ExampleOnCleanup() {
	room := observe.NewValue("lobby")
	stop := compute.Effect(func() {
		name := room.Get()
		fmt.Println("join", name)
		compute.OnCleanup(func() { fmt.Println("leave", name) })
	})
	room.Set("garden")
	stop()
	// Output:
	// join lobby
	// leave lobby
	// join garden
	// leave garden
}

func ExampleNewWritable() {
	celsius := observe.NewValue(0.0)
	fahrenheit := compute.NewWritable(
		func() float64 { return celsius.Get()*9/5 + 32 },
		func(f float64) { celsius.Set((f - 32) * 5 / 9) },
	)
	fahrenheit.Set(212)
	fmt.Println(celsius.Get())
	// Output: 100
}

func ExampleCompute_Subscribe() {
	name := observe.NewValue("Ada")
	length := compute.New(func() int { return len(name.Get()) })
	stop := length.Subscribe(func(old, now int) { fmt.Println(old, "to", now) })
	defer stop()

	name.Set("Bob")
	name.Set("Grace")
	// Output: 3 to 5
}

func ExampleOnError() {
	restore := compute.OnError(func(err error) { fmt.Println(err) })
	defer restore()

	guests := observe.NewValue(0)
	stop := compute.Effect(func() { fmt.Println(12/guests.Get(), "slices each") })
	defer stop()
	guests.Set(4)
	// Output:
	// panic: runtime error: integer divide by zero
	// 3 slices each
}

func ExampleSelector() {
	selected := observe.NewValue(1)
	selector := compute.NewSelector(selected.Get)
	stop := compute.Root(func() {
		for id := 1; id <= 3; id++ {
			compute.Effect(func() { fmt.Println(id, selector.Is(id)) })
		}
	})
	defer stop()

	selected.Set(3) // the effect of 2 does not run
	// Output:
	// 1 true
	// 2 false
	// 3 false
	// 1 false
	// 3 true
}
