package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A habit is the syntax of another framework, and what to write here. The advice can use the pattern's groups.
type habit struct {
	pattern *regexp.Regexp
	advice  string
}

func habits(pairs ...string) (list []habit) {
	for pair := range slices.Chunk(pairs, 2) {
		list = append(list, habit{regexp.MustCompile("^(?:" + pair[0] + ")$"), pair[1]})
	}
	return list
}

func advice(list []habit, text string) string {
	for _, h := range list {
		if h.pattern.MatchString(text) {
			return h.pattern.ReplaceAllString(text, h.advice)
		}
	}
	return ""
}

const (
	noArithmetic  = "templates have no arithmetic, so write a method or a helper for it"
	noComparisons = "templates have no comparisons but (is a b), so write a method or a helper for it"
)

var operators = habits(
	`[-+*/%]|\+\+|--`, noArithmetic,
	`[<>]`, noComparisons,
	`&&`, "write (and a b)",
	`\|\|`, "write (or a b), or (if a a b) for a fallback",
	`\|`, "write the helper first, as in {{upper name}}",
	`\?|\?\?`, "write (if condition a b)",
	`!`, "write (not x)",
)

var foreignNames = habits(
	`!+(.+)`, "write (not $1)",
	`\{(.*)\}`, "write $1 without the braces",
	`(.+)\[(\d+)\]`, "write $1.$2",
	`.+\[.*`, "a path cannot have a key in brackets, so write a method for it",
	`\$(event|element|index)`, "write @$1",
	`.+(\+\+|--)|.+[+*].+`, noArithmetic,
	`end|endif|endfor`, "close a section with its name, as in {{/if}}",
	`elseif|elif|elsif`, "write {{else if …}}",
	`range`, "write {{#each items}}",
)

// foreignName returns advice on a name that is not defined, or "".
func foreignName(name string) string { return advice(foreignNames, name) }

// usesOperators reports an operator of another language in an expression, which here would be taken for a name.
func (s site) usesOperators(e *syntax.Expr) bool {
	for _, arg := range e.Args {
		if _, isHelper := s.helper(arg); arg.Kind != syntax.Lookup || isHelper {
			continue
		}
		if instead := advice(operators, arg.Name); instead != "" {
			s.reportAt(arg, "%q is not an operator here; %s", arg.Name, instead)
			return true
		}
	}
	if e.Kind != syntax.Literal && len(e.Name) > 1 && e.Name[0] == '!' {
		s.reportAt(e, `"!" is not an operator here; %s`, foreignName(e.Name))
		return true
	}
	return false
}

// foreignLoop returns advice on {{#each x in xs}}, or "".
func foreignLoop(e *syntax.Expr) string {
	if len(e.Args) == 3 && (e.Args[1].Name == "in" || e.Args[1].Name == "of") {
		return "; write {{#each " + e.Args[2].Name + " as " + e.Args[0].Name + "}}"
	}
	return ""
}

var syntaxHabits = habits(
	`(?s).*\{\{[^{}]*!==?[^{}]*\}\}.*`, "write (not (is a b))",
	`(?s).*\{\{[^{}]*[<>]=[^{}]*\}\}.*`, noComparisons,
	`(?s).*\{\{[^{}]*==[^{}]*\}\}.*`, "write (is a b)",
	`(?s).*\{\{(?:[^{}]*?[\s(#])?\.([A-Z]\w*)[^{}]*\}\}.*`, "write $1 without the dot",
	`(?s)on:\w+\|.*`, "write modifiers after dots, as in on:submit.prevent",
)

// syntaxHint returns advice on the tag or attribute around a mistake, or "".
func syntaxHint(text string, offset int) string {
	tag := text[offset:]
	if start := strings.LastIndex(text[:min(offset+2, len(text))], "{{"); start >= 0 && !strings.Contains(text[min(start, offset):offset], "}}") {
		tag = text[start:]
	}
	if end := strings.Index(tag, "}}"); end >= 0 {
		tag = tag[:end+2]
	}
	if instead := advice(syntaxHabits, tag); instead != "" {
		return "; " + instead
	}
	return ""
}

// foreignAttributes are from Vue, Alpine, Svelte, Angular, Lit, React and CanJS 2.
var foreignAttributes = habits(
	`(?:@|v-on:|x-on:)([\w.:-]+)`, "on:$1",
	`\(\$?([\w.-]+)\)`, "on:$1",
	`bind:group`, "checked:bind",
	`bind:([\w-]+)`, "$1:bind",
	`v-model\S*|x-model\S*|\[\(ngModel\)\]|ng-model|can-value`, "value:bind",
	`\{\(\$?([\w-]+)\)\}|\[\(([\w-]+)\)\]`, "$1$2:bind",
	`(?:can|ng)-(click|dblclick|change|input|submit|keydown|keyup|blur|focus)`, "on:$1",
	`(?::|v-bind:|x-bind:|\.|\?)([a-zA-Z][\w-]*)|\[([\w-]+)\]|\{\$([\w-]+)\}`, "$1$2$3:from",
	`v-if|v-show|v-else-if|\*ngIf|ng-if|ng-show`, "{{#if …}} around the element",
	`v-for|\*ngFor|ng-repeat`, "{{#each …}} around the element",
	`v-text|v-html`, "a tag in the element, as in {{name}}",
	`className`, "class",
	`htmlFor`, "for",
)

var (
	inlineHandler = regexp.MustCompile(`(?i)^on([a-z]+)$`)
	firstWord     = regexp.MustCompile(`[\pL_][\pL\d_]*`)
)

func (s site) checkForeignAttribute(it markup.Item) {
	if it.Value == nil || s.rigour == never {
		return
	}
	// Text that is only written out may be meant for such a framework. Then its names are not the model's.
	t := target{key: firstWord.FindString(it.Decoded), from: s.scope}
	s.search(&t)
	instead := advice(foreignAttributes, it.Label)
	if event := inlineHandler.FindStringSubmatch(it.Label); event != nil && t.IsMethod() && s.rigour == strictly {
		s.report(it.Pos, len(it.Label), "%s runs JavaScript, which cannot call %s; write on:%s", it.Label, t.key, strings.ToLower(event[1]))
	} else if instead != "" && (s.rigour == strictly || t.presence == model.Present) {
		s.report(it.Pos, len(it.Label), "%s is another framework's syntax; write %s", it.Label, instead)
	}
}
