package shrink

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestModifiersAreNotMissed(t *testing.T) {
	for text, want := range map[string]bool{
		`<a on:click="a.b()" style="position: 1.5em">`: false,
		`<a on:click.prevent="go()">`:                  true,
		`<a ON:KEYDOWN.a = "go()">`:                    true,
		`<a on:click{{! a=b }}.once="go()">`:           true,
		`<x-a value:bind.sl-change.debounce="size">`:   true,
	} {
		assert.Equal(t, want, hasModifier.MatchString(text), text)
	}
}

func TestMarkupIsOpenIfDataCanChooseAnElementOrAnAttribute(t *testing.T) {
	for text, want := range map[string]bool{
		`<p hidden class="a {{b.c}}">{{#d}}<br/>{{/d}}</p>`: false,
		`{{{raw}}}`:                         true,
		`{{ & raw}}`:                        true,
		`{{=[ ]=}}[&raw]`:                   true,
		`<p {{attributes}}>`:                true,
		`<p title=">" {{attributes}}>`:      true,
		`<p title="{{#a}}" {{b}} "{{/a}}">`: true,
		`<p st{{rest}}="top:0">`:            true,
		`<{{tag}}>`:                         true,
		`<h{{level}}>`:                      true,
	} {
		assert.Equal(t, want, isOpen(text), text)
	}
}
