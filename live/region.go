package live

import "github.com/livestache/livestache/nodelist"

// Clear removes and releases all that l shows.
func Clear(doc Document, l *nodelist.List) {
	if runs := l.Runs; len(runs) > 0 {
		doc.Remove(runs[0].First(), runs[len(runs)-1].End)
		l.Release()
	}
}

// Replace makes the run that build returns, detached, all that l shows. What was there is released before build is called.
func Replace(doc Document, l *nodelist.List, build func() *nodelist.Run) {
	Clear(doc, l)
	run := build()
	l.Splice(0, 0, []*nodelist.Run{run})
	doc.Move(run.First(), run.End, l.Anchor)
}
