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
