package live

// A Remote is a [Document] whose page is across a network. Its Property and Call cannot wait for that, so they know
// only the markup and what events have brought along: see [Trigger.Reads].
type Remote interface {
	Document

	// Prompt has a listener hear its event once without a cause, and so learn what its trigger reads.
	Prompt(l Listener)
	// Label says that a listener takes what is entered in a control, and for which model. By that name the page can
	// put an entry back after it has lost its session.
	Label(l Listener, model string)

	// AwaitProperty is [Element.Property], and AwaitCall is [Element.Call]. They are called as the caller of those was,
	// and outside [compute.Batch] they wait for the page.
	AwaitProperty(e Element, name string) any
	AwaitCall(e Element, method string, args ...any) (any, error)
}
