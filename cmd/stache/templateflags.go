package main

import (
	"errors"
	"flag"
	"strings"

	"github.com/livestache/livestache/cmd/stache/internal/templates"
	"github.com/livestache/livestache/stache"
)

var modes = map[string]stache.Mode{"html": stache.ModeHTML, "text": stache.ModeText, "classic": stache.ModeClassic}

// templateFlags declares the flags that check and render share.
func templateFlags(flags *flag.FlagSet) *templates.Settings {
	settings := &templates.Settings{Mode: stache.ModeHTML}
	flags.Func("mode", "escape by `MODE`: html (by context; the default), text (not at all) or classic (as Mustache does)", func(name string) error {
		mode, ok := modes[name]
		if !ok {
			return errors.New("want html, text or classic")
		}
		settings.Mode = mode
		return nil
	})
	flags.Func("ext", "partials have the extension `EXT` (default: the template's own)", func(extension string) error {
		settings.Extension = "." + strings.TrimPrefix(extension, ".")
		return nil
	})
	flags.BoolVar(&settings.Strict, "strict", false, "report missing partials, and when rendering, missing names")
	flags.StringVar(&settings.Root, "root", "", "partials may come from anywhere under `DIR`, where {{>/name}} starts (default: the template's folder)")
	return settings
}
