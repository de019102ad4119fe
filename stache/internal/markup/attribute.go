package markup

import (
	"strings"

	"github.com/livestache/livestache/stache/internal/escape"
)

// https://html.spec.whatwg.org/multipage/indices.html#attributes-3
const booleans names = " allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate headingreset" +
	" hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected" +
	" shadowrootclonable shadowrootcustomelementregistry shadowrootdelegatesfocus shadowrootserializable" +
	" disablepictureinpicture disableremoteplayback credentialless webkitdirectory" + // from other standards
	" nohref noresize noshade nowrap truespeed " + // obsolete
	// On a custom element these words may well have a value.
	"input:alpha input:switch dir:compact dl:compact menu:compact ol:compact ul:compact object:declare "

func isBoolean(element, attribute string) bool {
	return booleans.has(attribute) && !strings.Contains(attribute, ":") || booleans.has(element+":"+attribute)
}

// https://html.spec.whatwg.org/multipage/parsing.html#adjust-svg-attributes
const mixedCase = " attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits definitionURL diffuseConstant" +
	" edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes" +
	" lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength" +
	" patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio" +
	" primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent" +
	" spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength" +
	" viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan "

var loweredMixedCase = strings.ToLower(mixedCase)

// Name gives an attribute its name in the start tag that c stands for, and all that follows from the name.
func (c Context) Name(it *Item, label string) {
	it.Label, it.Name = label, lower(label)
	it.Context = escape.Attribute(c.element, it.Name)
	it.Boolean = c.foreign == inHTML && isBoolean(c.element, it.Name)
	if c.foreign == inHTML {
		return
	}
	if i := strings.Index(loweredMixedCase, " "+it.Name+" "); i >= 0 {
		it.Name = mixedCase[i+1 : i+1+len(it.Name)]
	}
}

// isDirect reports whether an attribute's value can be written as its tags render, since nothing depends on the whole.
func isDirect(it *Item) bool {
	switch {
	case it.Kind != Attribute || it.Naming != nil:
		return false
	case it.Context == escape.Plain:
		return !it.Boolean
	case it.Context != escape.URL && it.Context != escape.ImageURL || !it.Value[0].Literal:
		return false
	}
	// Once a URL has reached its path, query or fragment, no data can change its scheme.
	start, _, _ := strings.Cut(it.Value[0].Text, "&")
	return strings.ContainsAny(start, "/?#") && escape.SafeURL(start, false)
}
