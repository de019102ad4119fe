package check

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// checkOptions reports the names in a widget's options that its model lacks, for which Define would fail.
func (c *Checker) checkOptions(use flow.Use) {
	if use.Host == nil || use.At.InTest() {
		return
	}
	for _, name := range use.Host.Names {
		if _, presence := c.table.Get(use.Model, name.Value); presence != model.Absent {
			continue
		}
		var known []string
		for _, m := range c.table.Members(use.Model, false) {
			known = append(known, m.Name())
		}
		message := fmt.Sprintf("%q is not defined in %s%s", name.Value, use.Model.Resolve(), link.Suggestion(name.Value, known))
		c.Findings = append(c.Findings, Note{name.Position(0), len(name.Value), message})
	}
}
