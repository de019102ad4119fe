//go:build !js

package hosts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestFrameworksRenderBeforeTheProgramRuns(t *testing.T) {
	for section, language := range map[string]string{"react": "jsx", "vue": "js"} {
		t.Run(section, func(t *testing.T) {
			host := bundled(t, recipe(t, section, language))
			everywhere(t, func(t *testing.T, s *site) {
				s.file("/host.js", "text/javascript", host)
				s.open(`<div id="root"></div>` + script + `<script src="/host.js"></script>`)
				browser.WaitText(t, s.tab, "p", "You chose nothing")
				assert.False(t, browser.Eval[bool](t, s.tab, `document.querySelector("x-picker").hasAttribute("rows")`))
				assert.Equal(t, "Jam", browser.Eval[string](t, s.tab, `document.querySelector("x-picker").rows[1].label`))

				s.release()
				browser.WaitText(t, s.tab, "x-picker", "TeaJam")
				browser.Click(t, s.tab, "#more")
				browser.Click(t, s.tab, "x-picker button:nth-of-type(3)")
				browser.WaitText(t, s.tab, "p", "You chose Rye")
				assert.Empty(t, browser.Errors(t, s.tab))
			})
		})
	}
}

func TestMethodsReturnPromisesFromTheStart(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		s.open(`<x-picker></x-picker>` + script)
		browser.Exec(t, s.tab, `
			const picker = document.querySelector("x-picker");
			picker.rows = [{id: 7, label: "Tea"}];
			void Promise.allSettled([picker.labelOf(7), picker.labelOf(8)]).then((all) => window.outcomes = all.map((one) => one.value ?? one.status));`)

		s.release()

		browser.Wait(t, s.tab, "window.outcomes")
		assert.Equal(t, []string{"Tea", "rejected"}, browser.Eval[[]string](t, s.tab, "outcomes"))
		assert.False(t, browser.Eval[bool](t, s.tab, `["secret", "pick"].some((name) => name in document.querySelector("x-picker"))`))
	})
}

func TestChartRecipe(t *testing.T) {
	library := bundled(t, `import Chart from "chart.js/auto"; window.Chart = Chart;`)
	s := newWasmSite(t)
	s.file("/chart.js", "text/javascript", library)
	s.release()
	s.open(`<script src="/chart.js"></script><sales-chart months="[3, 5]"></sales-chart>` + script)
	waitForBars := func(want string) {
		browser.Wait(t, s.tab, `Object.values(Chart.instances).map((chart) => chart.getDatasetMeta(0).data.length).join() === "`+want+`"`)
	}

	waitForBars("2")
	browser.Exec(t, s.tab, `document.querySelector("sales-chart").months = [3, 5, 8]`)
	waitForBars("3")
	browser.Exec(t, s.tab, `document.querySelector("sales-chart").remove()`)
	waitForBars("")
	assert.Empty(t, browser.Errors(t, s.tab))
}
