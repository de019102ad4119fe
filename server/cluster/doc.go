// Package cluster shares models between the replicas of a server, through the key-value store of NATS JetStream. A
// single server needs none of it: its sessions can share an ordinary model.
//
// [Connect] gives a [Store], and [Open] the model under one of its keys, which follows what any replica stores there.
// [Shared.Update] is the only way to change it.
//
// # The stored form
//
// A key holds JSON:
//
//	{"format":1,"writes":[{"by":"…","number":7,"after":41}],"value":…}
//
// The value is the model, as from observe.ToJSON. Writes has the latest write of each of the last 32 writers, and the
// revision that it replaced. A writer whose answer was lost looks there to learn whether to try again. A key of another
// format is an error, and is never overwritten.
package cluster
