//go:build !js

package embed

import "testing"

func TestAViewRecoversFromOtherScripts(t *testing.T) {
	const texts = `const texts = $$("p, li").flatMap(e => [...e.childNodes]).filter(n => n.data);
		const font = text => Object.assign(document.createElement("font"), {textContent: text.data.toUpperCase()});`
	for name, meddle := range map[string]string{
		"translation replaces text":       texts + `for (const text of texts) text.replaceWith(font(text))`,
		"translation inserts and removes": texts + `for (const text of texts) { text.before(font(text)); text.remove() }`,
		"text is highlighted":             texts + `for (const text of texts) { const mark = document.createElement("mark"); text.before(mark); mark.append(text) }`,
		"text is normalised":              `$("#app").normalize()`,
		"text is set":                     `$("p").textContent = "theirs"`,
		"the first row is removed":        `$("li").remove()`,
		"the last row is removed":         `$$("li").at(-1).remove()`,
		"a row is replaced":               `$("li").replaceWith($("li").cloneNode(true))`,
		"a row is taken away":             `document.body.append($("li"))`,
	} {
		t.Run(name, func(t *testing.T) {
			p := mounted(t, `<p>{{n}}: {{name}}{{#if on}}!{{/if}}</p><ul>{{#each rows}}<li>{{.}}</li>{{/each}}</ul>`)
			p.set(`{name: "one", rows: ["a", "b", "c"]}`)
			p.run(meddle)
			p.set(`{n: 2, name: "two", on: true, rows: ["c", "x", "b", "a"]}`)
			p.set(`{rows: ["y", "z"]}`)
			p.reads("#app", "2: two!yz")
			p.gives(`$$("li").length`, `2`)
		})
	}
}

func TestAHostThatIsEmptiedCanBeMountedAgain(t *testing.T) {
	p := mounted(t, `{{#each rows}}<i>{{.}}</i>{{/each}}`+counter)
	p.run(`$("#app").innerHTML = "<h1>theirs</h1>"`)
	p.set(`{n: 1, rows: ["a"]}`)
	p.reads("#app", "theirs")
	p.gives(`probe.step("mount=app")`, `""`)
	p.click("button")
	p.reads("#app", "a2")
}

func TestAHostStaysLiveOutsideTheDocument(t *testing.T) {
	p := mounted(t, counter)
	p.gives(`const host = $("#app"); host.remove(); host.querySelector("button").click(); host.textContent`, `"1"`)
}
