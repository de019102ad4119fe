package live_test

import (
	"fmt"
	"time"

	"github.com/livestache/livestache/live"
)

func ExampleView_OnClose() {
	view := new(live.View) // as mounting a template returns
	view.OnClose(func() { fmt.Println("stop polling") })
	view.Close()
	view.Close()
	view.OnClose(func() { fmt.Println("closed already") })
	// Output:
	// stop polling
	// closed already
}

func ExampleParseTrigger() {
	trigger, _ := live.ParseTrigger("keydown.ctrl.enter.prevent")
	fmt.Println(trigger.Event, trigger.Keys, trigger.Ctrl, trigger.Prevent)
	// Output: keydown [enter] true true
}

func ExampleControl() {
	date := live.Control{Tag: "input", Type: "date"}
	fmt.Println(date.Text(time.Date(2024, 2, 29, 9, 30, 0, 0, time.UTC)))

	milk := live.Control{Tag: "input", Type: "checkbox", Checks: true, Value: "milk", HasValue: true}
	fmt.Println(milk.Checked([]string{"milk", "sugar"}), milk.Checked([]string{"lemon"}))
	// Output:
	// 2024-02-29
	// true false
}
