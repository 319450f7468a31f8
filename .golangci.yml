version: "2"

run:
  tests: true
  timeout: 10m

linters:
  default: standard
  enable:
    - asciicheck
    - bidichk
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - makezero
    - mirror
    - nilerr
    - nilnesserr
    - noctx
    - nolintlint
    - reassign
    - revive
    - sqlclosecheck
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        planner:
          files: ["**/planner/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/depotplan/depotplan/planner
          deny:
            - pkg: github.com/depotplan/depotplan
              desc: the planner imports nothing else of the project
            - pkg: net/http
              desc: the planner has no HTTP
            - pkg: github.com/jackc/pgx
              desc: the planner has no SQL
    errcheck:
      exclude-functions:
        # The writer keeps its first error for Flush.
        - (*bufio.Writer).WriteString
        - (*bufio.Writer).WriteByte
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: blank-imports
        - name: context-as-argument
          arguments: [{allow-types-before: "*testing.T,testing.TB"}]
        - name: context-keys-type
        - name: dot-imports
        - name: error-naming
        - name: error-return
        - name: exported
          arguments: [disable-stuttering-check]
        - name: indent-error-flow
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: superfluous-else
        - name: time-naming
        - name: unreachable-code
        - name: var-naming
    staticcheck:
      # ST1005 wants errors in lower case; ours are read by users and name products.
      checks: [all, -ST1005]
  exclusions:
    generated: lax
    presets: [std-error-handling]
    paths: [node_modules]
    rules:
      - path: _test\.go
        linters: [noctx]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/depotplan/depotplan]
  exclusions:
    paths: [node_modules]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
