package storage_test

import (
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/storage"
)

func ExamplePersist() {
	store := new(storage.Memory) // in a page, storage.Local()

	var settings struct {
		Theme observe.Value[string] `json:"theme"`
		Pins  observe.List[int]     `json:"pins"`
	}
	item := storage.Persist(store, "settings", &settings)
	defer item.Close()

	settings.Theme.Set("dark")
	settings.Pins.Append(3)

	text, _, _ := store.Get("settings")
	fmt.Println(text)
	// Output: {"format":1,"version":1,"value":{"theme":"dark","pins":[3]}}
}

func ExampleWithVersion() {
	store := new(storage.Memory)
	_ = store.Set("tags", `{"format":1,"version":1,"value":"tea"}`)

	// Version 1 had one tag, and version 2 has a list.
	var tags observe.List[string]
	item := storage.Persist(store, "tags", &tags, storage.WithVersion(2, func(from int, value []byte) ([]byte, error) {
		return fmt.Appendf(nil, "[%s]", value), nil
	}))
	defer item.Close()

	fmt.Println(tags.Slice())
	// Output: [tea]
}

func ExampleItem_Overwrite() {
	defer compute.OnError(func(err error) { fmt.Println(err) })()
	store := new(storage.Memory)
	_ = store.Set("note", `{"format":1,"version":2,"value":"from a newer program"}`)

	var note observe.Value[string]
	item := storage.Persist(store, "note", &note)
	defer item.Close()
	note.Set("mine")

	_ = item.Overwrite() // once the user has agreed
	text, _, _ := store.Get("note")
	fmt.Println(item.Err.Get(), text)
	// Output:
	// storage: "note" cannot be read, so it is kept and changes are not saved: it has version 2, which is newer than this program's 1
	// <nil> {"format":1,"version":1,"value":"mine"}
}
