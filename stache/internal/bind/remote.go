package bind

import "github.com/livestache/livestache/live"

// A remoteDocument has its page across a network. Its Property and Call cannot wait for that, so they know only the
// markup and what events have brought along: see [live.Trigger.Reads].
type remoteDocument interface {
	// Prompt has a listener hear its event once without a cause, and so learn what its trigger reads.
	Prompt(l live.Listener)
	// Label says that a listener takes what is entered in a control, and for which model. By that name the page can
	// put an entry back after it has lost its session.
	Label(l live.Listener, model string)
}
