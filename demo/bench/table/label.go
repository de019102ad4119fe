package table

import "math/rand/v2"

var (
	adjectives = []string{"brave", "calm", "dusty", "eager", "fuzzy", "gentle", "hollow", "jolly", "narrow", "quiet", "rapid", "sturdy"}
	colours    = []string{"amber", "blue", "coral", "green", "indigo", "ivory", "olive", "pink", "red", "silver", "teal"}
	nouns      = []string{"anchor", "badger", "candle", "drum", "falcon", "garden", "kettle", "ladder", "otter", "pebble", "rocket", "violin", "wagon"}
)

func randomLabel() string { return pick(adjectives) + " " + pick(colours) + " " + pick(nouns) }

func pick(words []string) string { return words[rand.IntN(len(words))] }
