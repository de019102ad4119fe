// Package format gives templates helpers for numbers, dates, plurals, arithmetic and URLs. A program that wants them
// imports it for that effect alone:
//
//	import _ "github.com/livestache/livestache/helpers/format"
//
// They yield: a registered helper or data of the same name comes first.
//
//	{{number price 2}}                             1,234.50
//	{{number price 2 separator="." point=","}}     1.234,50
//	{{date due "2 Jan 2006"}}                      29 Feb 2024
//	{{printf "%03d of %s" n name}}                 007 of spades
//	{{plural n "child" "children"}}                children
//	{{add a b}} {{sub a b}} {{mul a b}} {{div a b}} {{mod a b}}
//	<a href="/tags/{{urlPath tag}}?q={{urlQuery q}}">
//
// None looks at the machine's locale or time zone, or minds whether a value has been through JSON. So a server and a
// browser print the same. A value that is nil prints nothing, except that plural takes it for zero.
package format

import "github.com/livestache/livestache/internal/optional"

func init() {
	optional.Helpers = map[string]any{
		"number": formatNumber, "date": formatDate, "printf": printf, "plural": plural,
		"add": operator('+').apply, "sub": operator('-').apply, "mul": operator('*').apply,
		"div": operator('/').apply, "mod": operator('%').apply,
		"urlPath": urlPath, "urlQuery": urlQuery,
	}
}
