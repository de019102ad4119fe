package views

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
)

// Transitions last for an hour, so that a test ends them when it has seen what it needs.
const transitionStyle = `<style>
.fade-enter-active, .fade-leave-active { transition: opacity 3600s }
.fade-enter-from, .fade-leave-to { opacity: 0 }
.spin-leave-active { animation: spin 3600s }
.forever { animation: spin 1s infinite }
@keyframes spin { to { rotate: 1turn } }
</style>`

// settles ends the animations, and checks that the view is then a fresh render.
func (p *page) settles() {
	p.t.Helper()
	if d, ok := p.driver.(interface{ self() *stage }); ok {
		d.self().do("finishAnimations")
	}
	p.eventually(func() bool { return p.html() == p.executed() })
}

func TestATransitionSetsClassesAndDelaysRemoval(t *testing.T) {
	data := object(t, `{"on": false, "tone": "red", "n": 1}`)
	p := mount(t, transitionStyle+`{{#if on}}<p class="{{tone}}" transition:fade><button>{{n}}</button></p>{{/if}}`, data)
	stageOf(p)
	data.Set("on", true)
	assert.Equal(t, "red fade-enter-active fade-enter-to", p.attribute("p", "class"))
	data.Set("tone", "blue")
	assert.Equal(t, 1, p.count("p.blue.fade-enter-active"))
	p.settles()

	p.press("button", "a")
	data.Set("on", false)
	data.Set("n", 2)
	assert.Equal(t, "blue fade-leave-active fade-leave-to", p.attribute("p", "class"))
	assert.Equal(t, true, p.property("p", "inert"))
	assert.Equal(t, "1", p.text("button"), "it no longer follows its data")
	p.settles()
	assert.Zero(t, p.count("p"))
}

func TestATransitionBelongsToItsOwnSection(t *testing.T) {
	data := object(t, `{"on": false, "rows": ["a", "b"]}`)
	p := mount(t, transitionStyle+`{{#if on}}<ul>{{#each rows}}<li><b transition:spin>{{.}}</b></li>{{/each}}</ul>{{/if}}`, data)
	stageOf(p)
	data.Set("on", true)
	assert.Zero(t, p.count("[class]"))
	list(data, "rows").Splice(0, 1)
	assert.Equal(t, "a", p.text("li[inert] > .spin-leave-active"))
	data.Set("on", false)
	assert.Zero(t, p.count("ul"))
}

func TestRemovalWaitsOnlyForItsOwnCSS(t *testing.T) {
	data := object(t, `{"on": true}`)
	p := mount(t, transitionStyle+`{{#if on}}<p transition:unstyled></p><p class="forever" transition:unstyled></p><i></i>{{/if}}`, data)
	data.Set("on", false)
	assert.Zero(t, p.count("p, i"))
}

func TestATransitionCanComeAndGo(t *testing.T) {
	data := object(t, `{"on": true, "animated": true}`)
	p := mount(t, transitionStyle+`{{#if on}}<p {{#if animated}}transition:fade{{/if}}>a</p>{{/if}}`, data)
	p.settles()
	data.Set("animated", false)
	data.Set("on", false)
	assert.Zero(t, p.count("p"))
	data.Set("on", true)
	data.Set("animated", true)
	data.Set("on", false)
	if browserName != "memory" {
		assert.Equal(t, 1, p.count("p.fade-leave-active"))
	}
	p.settles()
}

func TestLeavingControlsAreOutOfTheirForm(t *testing.T) {
	data := object(t, `{"on": true, "size": "S"}`)
	j := &journal{}
	data.Set("note", j.Note)
	p := mountForm(t, transitionStyle+`<form on:submit.prevent="note('sent')"><input type="submit">{{#if on}}<p transition:fade>
		<input type="email" value="no address"><input name="a" required><x-rating name="score" required></x-rating>
		<input type="radio" name="size" value="S" checked:bind="size"></p>{{/if}}</form>`, data)
	data.Set("on", false)
	p.sends("")
	p.click("[type=submit]")
	assert.Equal(t, "sent", j.take())
	data.Set("on", true)
	p.sends("a=&score=0&size=S")
}

func TestAnimatedRowsSettleAsAFreshRender(t *testing.T) {
	rows := observe.NewList[int]()
	p := mount(t, transitionStyle+`<ul>{{#each rows}}<li transition:fade>{{.}}{{#if (mod @index 2)}}<b transition:spin>odd</b>{{/if}}</li>
		{{#if (mod . 3)}}<li transition:fade class="extra">{{@index}}</li>{{/if}}{{else}}<li transition:fade>none</li>{{/each}}</ul>`, names{"rows": rows})
	idle := p.held()
	random := rand.New(rand.NewPCG(1, 2))
	for step := range 120 {
		switch n := rows.Len(); random.IntN(8) {
		case 0, 1, 2:
			rows.Splice(random.IntN(n+1), 0, 2*step, 2*step+1)
		case 3, 4:
			rows.Splice(random.IntN(n+1), 1)
		case 5, 6:
			if n > 0 {
				rows.Swap(random.IntN(n), random.IntN(n))
			}
		default:
			rows.Replace()
		}
		assert.Equal(t, max(1, rows.Len()), p.count("li:not(.extra, [inert])"))
		if step%15 == 0 {
			p.settles()
		}
	}
	rows.Replace()
	p.settles()
	assert.Equal(t, idle, p.held())
}
