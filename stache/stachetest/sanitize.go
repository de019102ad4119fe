package stachetest

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	numberSyntax = regexp.MustCompile(`^-?(\d+|\d*\.\d+)([eE][-+]?\d+)?$`)
	colorSyntax  = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)
	weekSyntax   = regexp.MustCompile(`^\d{4,}-W(0[1-9]|[1-4]\d|5[0-3])$`)
	emailSyntax  = regexp.MustCompile(`^[^@\s]+@[a-zA-Z0-9]([a-zA-Z0-9.-]*[a-zA-Z0-9])?$`)

	lineBreaks   = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	noLineBreaks = strings.NewReplacer("\r", "", "\n", "")

	timeLayouts = map[string][]string{
		"date": {time.DateOnly}, "month": {"2006-01"}, "time": {"15:04", time.TimeOnly},
		"datetime-local": {"2006-01-02T15:04", "2006-01-02T15:04:05"},
	}
)

// sanitize returns what a field makes of a value:
// https://html.spec.whatwg.org/multipage/input.html#value-sanitization-algorithm.
func (n *node) sanitize(value string) string {
	valid := true
	switch t := n.inputType(); t {
	case "":
		return lineBreaks.Replace(value)
	case "url", "email":
		value = strings.Trim(value, " \t\n\f\r")
	case "range":
		return n.clamp(value)
	case "number":
		_, valid = parseNumber(value)
	case "week":
		valid = weekSyntax.MatchString(value)
	case "date", "month", "time", "datetime-local":
		valid = false
		for _, layout := range timeLayouts[t] {
			if _, err := time.Parse(layout, value); err == nil && len(value) >= len(layout) {
				valid = true
			}
		}
	case "color":
		if !colorSyntax.MatchString(value) {
			return "#000000"
		}
		return strings.ToLower(value)
	}
	if !valid {
		return ""
	}
	return noLineBreaks.Replace(value)
}

func parseNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil && numberSyntax.MatchString(text)
}

// number returns an attribute as a number.
func (n *node) number(name string, fallback float64) float64 {
	if number, ok := parseNumber(n.get(name)); ok {
		return number
	}
	return fallback
}

// clamp returns the step of a range control that is nearest to value.
func (n *node) clamp(value string) string {
	low := n.number("min", 0)
	high := max(low, n.number("max", 100))
	number, ok := parseNumber(value)
	if !ok {
		number = (low + high) / 2
	}
	number = min(max(number, low), high)
	if base, step, ok := n.steps(); ok {
		number = base + math.Floor(tidy((number-base)/step)+0.5)*step
		if tidy(number) > high {
			number -= step
		} else if tidy(number) < low {
			number += step
		}
	}
	return strconv.FormatFloat(tidy(number), 'f', -1, 64)
}

// steps returns where the allowed numbers start and how far apart they are, unless any number is allowed.
func (n *node) steps() (base, step float64, ok bool) {
	step = n.number("step", 1)
	if step <= 0 {
		step = 1
	}
	return n.number("min", n.number("value", 0)), step, !strings.EqualFold(n.get("step"), "any")
}

// tidy rounds away the error of binary fractions, since browsers step in decimal.
func tidy(number float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 14, 64), 64)
	return rounded
}

// isValid reports whether a control lets its form be submitted.
func (n *node) isValid() bool {
	if n.isFormWidget() {
		return n.validationMessage() == ""
	}
	if !n.is("input", "textarea", "select") || n.isDisabled() || n.has("readonly") || n.isInput("hidden") || n.buttonType() != "" {
		return true
	}
	value := n.value()
	switch {
	case n.isCheckable():
		return !n.has("required") || n.control.checked || n.control.group != nil && n.control.group.checked != nil
	case value == "":
		return !n.has("required") && (!n.isInput("number") || n.shown() == "")
	case n.isInput("number"):
		number, _ := parseNumber(value)
		base, step, stepped := n.steps()
		count := tidy((number - base) / step)
		return number >= n.number("min", number) && number <= n.number("max", number) && (!stepped || count == math.Trunc(count))
	case timeLayouts[n.inputType()] != nil:
		return value >= n.get("min") && (n.get("max") == "" || value <= n.get("max"))
	case n.isInput("email") && !n.has("multiple") && !emailSyntax.MatchString(value),
		n.isInput("url") && !strings.Contains(value, ":"),
		n.isTextField() && n.control.dirty && float64(len(units(value))) < n.number("minlength", 0):
		return false
	}
	pattern, err := regexp.Compile("^(?:" + n.get("pattern") + ")$")
	return !n.is("input") || !n.has("pattern") || err != nil || pattern.MatchString(value)
}
