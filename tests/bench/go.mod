module github.com/livestache/livestache/tests/bench

go 1.26.0

require github.com/livestache/livestache v0.0.0

require github.com/cbroglie/mustache v1.4.2 // indirect

replace github.com/livestache/livestache => ../..
