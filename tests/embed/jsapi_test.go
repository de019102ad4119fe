//go:build !js

package embed

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

func withAPI(t *testing.T) *page {
	t.Helper()
	return start(t, "api=livestache", `<div id="app"></div>`)
}

// The script is also checked against livestache.d.ts, by the type check in .ci/js.
func TestATypedScriptUsesTheWholeAPI(t *testing.T) {
	source, err := os.ReadFile("testdata/basket.js")
	require.NoError(t, err)
	p := newPage(t)
	p.file("/basket.js", "text/javascript", string(source))
	p.open(`<script src="basket.js"></script><div id="app"></div>` + script("api=livestache") + template("basket",
		`<h1 {{tint colour}}>{{shout owner.name mark="!"}}</h1><ul>{{#each items}}{{>item}}{{/each}}</ul>
		<input on:keydown.enter="add(%event)"><button on:click="finish()">Done</button>`))
	p.waitUntilReady()
	p.gives(`[$("h1").textContent, $("h1").style.color, $("ul").textContent]`, `["BO!", "teal", "tea"]`)
	p.run(`document.row = $("li")`)
	browser.Type(t, p.tab, "input", "<jam>\r")
	p.gives(`[$("ul").textContent, $("li") === document.row]`, `["tea<jam>", true]`)
	p.click("button")
	p.gives(`[$("#app").innerHTML, document.title, probe.stats().Handles]`, `["", "was red, was teal", 0]`)
}

func TestAViewKeepsItsOwnCopyOfTheData(t *testing.T) {
	p := withAPI(t)
	p.run(`document.data = {user: {name: "Ada"}, xs: [1, 2, 3], when: new Date(0), act() {}};
		document.view = livestache.mount($("#app"), "{{user.name}} {{#each xs}}{{.}}{{/each}} {{later}}", document.data)`)
	p.gives(`document.data.user.name = "changed"; document.view.get()`, `{"user": {"name": "Ada"}, "xs": [1, 2, 3], "when": "1970-01-01T00:00:00.000Z"}`)
	p.gives(`document.view.get("user.age")`, `null`)
	p.gives(`document.view.set("xs.1", 5); document.view.set("later", 4200000); $("#app").textContent`, `"Ada 153 4200000"`)
}

func TestSpliceIsThatOfArrays(t *testing.T) {
	p := withAPI(t)
	p.gives(`[[1], [1, 1], [-1, 1, "x"], [9, 9, "x"], [-9, 2], [1, -1, "x"], [0, Infinity], [Infinity, 0, "x"], [-1.5, 1.9], ["1", "1"], [1, undefined, "x"]].filter(args => {
		const xs = ["a", "b", "c"], view = livestache.mount("#app", "{{#each xs}}{{.}}{{/each}}", {xs});
		view.splice("xs", ...args);
		xs.splice(...args);
		return $("#app").textContent !== xs.join("");
	}).map(String)`, `[]`)
}

func TestMistakesInAScriptThrow(t *testing.T) {
	p := withAPI(t)
	p.run(`document.view = livestache.mount("#app", "{{n}}", {n: 1})`)
	for statement, want := range map[string]string{
		`livestache.mount("#absent", "text")`:     `mounting in "#absent": no element matches`,
		`livestache.mount(null, "text")`:          "neither an element nor a selector",
		`livestache.mount("#app", "a {{#open}}")`: "1:3",
		`livestache.mount("#app", null)`:          "the template is neither",
		`livestache.mount("#app", "text", [1])`:   "the data must be an object",
		`livestache.registerHelper("f", 1)`:       "a function is needed",
		`document.view.splice("n", 0)`:            "n is not an array",
		`document.view.update(1)`:                 "update takes an object",
		`document.view.set("absent.key", 1)`:      "absent",
	} {
		p.throws(statement, want)
	}
	p.gives(`document.view.set("n", 2); $("#app").textContent`, `"2"`)
	p.throws(`document.view.close(); document.view.close(); document.view.get()`, "the view is closed")
}

func TestWhatAScriptsFunctionThrowsIsReported(t *testing.T) {
	p := withAPI(t)
	p.run(`livestache.registerHelper("invert", n => { if (!n) throw new RangeError("zero"); return 1 / n });
		document.view = livestache.mount("#app", '<p on:click="fail()">({{invert n}})</p>', {n: 1, fail() { throw "a string" }});
		document.view.set("n", 0)`)
	assert.Regexp(t, `1:\d+.*invert.*RangeError: zero`, p.takeErrors())
	p.click("p")
	assert.Contains(t, p.takeErrors(), "a string")
	p.gives(`document.view.set("n", 4); $("p").textContent`, `"(0.25)"`)
}

func TestAScriptsFunctionsAreTrackedAndGiveText(t *testing.T) {
	p := withAPI(t)
	p.run(`livestache.registerHelper("join", xs => xs.join("<br>"));
		document.view = livestache.mount("#app", "{{join xs}} {{double()}}", {xs: ["a"], n: 1, double() { return 2 * this.get("n") }})`)
	p.gives(`document.view.splice("xs", 1, 0, "b"); document.view.set("n", 2); $("#app").textContent`, `"a<br>b 4"`)
}

func TestAScriptCanMountOnTheServersMarkup(t *testing.T) {
	const source = `<p on:click="add()">{{n}}</p>`
	p, finishLoading := served(t, "api=livestache", `<div id="app">`+rendered(t, source, `{"n": 3}`)+`</div>`)
	finishLoading()
	p.run(`livestache.mount("#app", '` + source + `', {add() { this.set("n", this.get("n") + 1) }})`)
	p.keptTheServersNodes()
	p.click("p")
	p.reads("p", "4")
}

// A browser's stack is far smaller than a goroutine's may grow, and overflowing it ends the program.
func TestDepthEndsInAnErrorAndNotInAnOverflow(t *testing.T) {
	p := withAPI(t)
	p.run(`document.nest = (depth, wrap) => { let value = {}; while (depth--) value = wrap(value); return value };
		document.tree = "{{=t}}<i>{{#./kids}}{{>t}}{{/./kids}}</i>{{/t}}{{>t}}"`)
	p.gives(`livestache.mount("#app", document.tree, document.nest(90, kid => ({kids: [kid]}))); $$("i").length`, `91`)
	for statement, want := range map[string]string{
		`livestache.mount("#app", "{{=t}}<i>{{>t}}</i>{{/t}}{{>t}}")`:                     "limit",
		`livestache.mount("#app", "{{#a}}".repeat(9000) + "{{/a}}".repeat(9000))`:         "deep",
		`livestache.mount("#app", "{{f " + "(f ".repeat(9000) + ")".repeat(9000) + "}}")`: "deep",
	} {
		p.throws(statement, want)
	}
	withState := func(depth string) string {
		return `$("#app").innerHTML = "<script type=application/json data-stache-state>" + '{"a":'.repeat(` + depth + `) + 1 + "}".repeat(` + depth + `);
			livestache.mount("#app", "");`
	}
	p.run(withState("9000"))
	p.throws(withState("90000"), "deep")
	p.gives(`$("#app").innerHTML = ""; const cyclic = {n: 1}; cyclic.self = cyclic; livestache.mount("#app", "{{n}}{{self}}", cyclic); $("#app").textContent`, `"1"`)
}
