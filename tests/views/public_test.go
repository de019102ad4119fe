package views

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/widget"
)

type vault struct{ Label, Secret observe.Value[string] }

func (v *vault) Stir() { v.Secret.Set(v.Secret.Get() + "!") }

func (v *vault) Rename(to string) (old string, err error) {
	if to == "" {
		return "", errors.New("no name")
	}
	old = v.Label.Get()
	v.Label.Set(to)
	return old, nil
}

func TestThePageCanUseOnlyWhatIsPublic(t *testing.T) {
	define(t, "x-vault", `<button on:click="stir()">{{label}} {{secret}}</button>`, func() any { return new(vault) },
		widget.WithPublic("label", "rename"))
	j, secret := &journal{}, observe.NewValue("s")
	p := mount(t, `<p on:secret-changed="note('secret')" on:label-changed="note(%event.detail)">
		<x-vault label="a" secret:bind="secret"></x-vault></p><x-vault id="second" secret="{{secret}}"></x-vault>`,
		names{"secret": secret, "note": j.Note})
	d := stageOf(p)
	p.click("button")
	assert.Equal(t, "s!", secret.Get(), "templates are not limited")
	assert.Equal(t, " s!", p.text("#second"))

	assert.Nil(t, p.property("x-vault", "secret"))
	assert.Nil(t, p.property("x-vault", "stir"))
	p.setAttribute("x-vault", "secret", "x")
	p.setProperty("x-vault", "secret", "y")
	assert.Equal(t, "a s!", p.text("button"))

	assert.Equal(t, "a", on[string](d, "call", "x-vault", "rename", "b"))
	assert.Equal(t, "b", p.property("x-vault", "label"))
	assert.Equal(t, "b", j.take(), "no event of a private field goes through the page")
	assert.Equal(t, "rejected", on[string](d, "call", "x-vault", "rename", ""))
	_ = p.takeErrors() // a server logs the cause, which it keeps from the page
}
