//go:build !js

package jsapi

import "github.com/livestache/livestache/stache"

func expose(string, []stache.Option) {}
