version: "2"

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - makezero
    - modernize
    - nilnesserr
    - nolintlint
    - revive
    - testifylint
    - thelper
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign

  settings:
    depguard:
      rules:
        javascript:
          files: ["!**/wasm/**", "!**/testdata/**", "!$test"]
          deny:
            - pkg: syscall/js
              desc: only the packages under wasm talk to JavaScript
            - pkg: github.com/hack-pad/safejs
              desc: only the packages under wasm talk to JavaScript
        # The order of imports. Each rule lists those of our packages that its files may import; tests are free.
        names:
          files: ["${config-path}/internal/names/**", "!$test"]
          list-mode: lax
          deny: &below
            - pkg: github.com/livestache/livestache/
              desc: a package imports only those above it in docs/internals.md
          allow: [&names github.com/livestache/livestache/internal/names]
        compute:
          files: ["${config-path}/compute/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, &inside github.com/livestache/livestache/internal/inside, &compute github.com/livestache/livestache/compute]
        observe:
          files: ["${config-path}/observe/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, &lean github.com/livestache/livestache/internal/lean, &edits github.com/livestache/livestache/internal/edits, &observe github.com/livestache/livestache/observe]
        scope:
          files: ["${config-path}/scope/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, *lean, *observe, github.com/livestache/livestache/internal/methods, &scope github.com/livestache/livestache/scope]
        nodelist:
          files: ["${config-path}/nodelist/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *lean, *observe, *scope, &nodelist github.com/livestache/livestache/nodelist]
        live:
          files: ["${config-path}/live/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, &live github.com/livestache/livestache/live]
        helpers:
          files: ["${config-path}/helpers/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, *lean, *observe, *scope, *nodelist, *live, &equality github.com/livestache/livestache/internal/equality, &blame github.com/livestache/livestache/internal/blame, &optional github.com/livestache/livestache/internal/optional, &helpers github.com/livestache/livestache/helpers]
        syntax:
          files: ["${config-path}/stache/internal/syntax/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, &syntax github.com/livestache/livestache/stache/internal/syntax]
        escape:
          files: ["${config-path}/stache/internal/escape/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *syntax, &escape github.com/livestache/livestache/stache/internal/escape]
        markup:
          files: ["${config-path}/stache/internal/markup/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *lean, *observe, *scope, *nodelist, *live, *blame, *optional, *helpers, *syntax, *escape, &markup github.com/livestache/livestache/stache/internal/markup]
        link:
          files: ["${config-path}/stache/internal/link/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *lean, *observe, *scope, *nodelist, *live, *blame, *optional, *helpers, *syntax, *escape, *markup, &link github.com/livestache/livestache/stache/internal/link]
        eval:
          files: ["${config-path}/stache/internal/eval/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, *observe, *scope, *nodelist, *live, *blame, *equality, *optional, *helpers, *syntax, *escape, *markup, *link, &eval github.com/livestache/livestache/stache/internal/eval]
        fill:
          files: ["${config-path}/stache/internal/fill/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *syntax, *escape, *markup, *link, *eval, &fill github.com/livestache/livestache/stache/internal/fill]
        write:
          files: ["${config-path}/stache/internal/write/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *syntax, *escape, *markup, *link, *eval, *fill, &write github.com/livestache/livestache/stache/internal/write]
        bind:
          files: ["${config-path}/stache/internal/bind/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *edits, *helpers, *syntax, *escape, *markup, *link, *eval, *fill, *write, &bind github.com/livestache/livestache/stache/internal/bind]
        stache:
          files: ["${config-path}/stache/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, *lean, *observe, *scope, *nodelist, *live, *blame, *edits, *equality, *optional, *helpers, github.com/livestache/livestache/internal/outline, &widgets github.com/livestache/livestache/internal/widgets, &stache github.com/livestache/livestache/stache]
        widgets:
          files: ["${config-path}/internal/widgets/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *live, github.com/livestache/livestache/stache$]
        page:
          files: ["${config-path}/internal/page/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *stache, *widgets, &page github.com/livestache/livestache/internal/page]
        wasm:
          files: ["${config-path}/wasm/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *stache, *widgets, *page, github.com/livestache/livestache/internal/outline, &accept github.com/livestache/livestache/internal/accept, &wasm github.com/livestache/livestache/wasm]
        server:
          files: ["${config-path}/server/**", "!$test"]
          list-mode: lax
          deny: *below
          allow: [*names, *inside, *compute, *observe, *scope, *nodelist, *live, *blame, *helpers, *stache, *widgets, *page, *accept, *optional, &server github.com/livestache/livestache/server]
    errcheck:
      exclude-functions:
        # A failed write to a client leaves nobody to tell.
        - (net/http.ResponseWriter).Write
    modernize:
      disable:
        - omitzero # this project's encoder does look inside observable fields
    nolintlint:
      require-explanation: true
      require-specific: true
      # A directive may be needed on only one of the two platforms.
      allow-unused: true
    revive:
      enable-default-rules: true
      rules:
        - name: context-as-argument
          arguments:
            - allowTypesBefore: "*testing.T,*testing.B,testing.TB"
        - name: unused-parameter
          disabled: true # a name documents a parameter that an interface imposes
    testifylint:
      disable:
        - encoded-compare # tests of an encoder pin key order and spelling too
        - float-compare # numbers from JSON and JavaScript are compared exactly
        - require-error # whether a test can go on after a failure is its own call
    thelper:
      test: { begin: false } # the function of a table's row is a test, not a helper
      benchmark: { begin: false }
      tb: { name: false, begin: false }

  exclusions:
    presets:
      - std-error-handling
    rules:
      - path: _test\.go
        linters: [errcheck]
        source: io\.WriteString|\.Write\(

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [github.com/livestache/livestache]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
