version: "2"

linters:
  default: standard
  enable: [depguard, errorlint, forbidigo, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [color, colors, center, gray]
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      analyze-types: true
      forbid:
        - {pattern: '^model\.Values\.(Float|Int|Bool)$', msg: "read a parameter through its declaration, so that a wrong name does not compile"}
    # The floors of docs/architecture.md, from the ground up. A rule lists all that
    # its files may import of ours, so a new package is refused until it has a floor.
    depguard:
      rules:
        ground:
          list-mode: lax
          files: ["${base-path}/internal/**"]
          allow: [github.com/apical/apical/internal/]
          deny: &ours
            - {pkg: github.com/apical/apical, desc: every import points down; see docs/architecture.md}
        dendrite:
          list-mode: lax
          files: ["${base-path}/dendrite/**", "!$test"]
          allow: [github.com/apical/apical/internal/]
          deny: *ours
        datasets:
          list-mode: lax
          files: ["${base-path}/datasets/**", "!$test"]
          allow: [github.com/apical/apical/internal/, github.com/apical/apical/datasets/internal/]
          deny: *ours
        rules:
          list-mode: lax
          files: ["${base-path}/rules/**", "!$test"]
          allow: [github.com/apical/apical/internal/, github.com/apical/apical/dendrite]
          deny: *ours
        engine:
          list-mode: lax
          files: ["${base-path}/model/*.go", "!$test"]
          allow: [github.com/apical/apical/internal/]
          deny: *ours
        papers:
          list-mode: lax
          files: ["${base-path}/model/*/**"]
          allow:
            - github.com/apical/apical/internal/
            - github.com/apical/apical/dendrite
            - github.com/apical/apical/datasets
            - github.com/apical/apical/rules
            - github.com/apical/apical/model
          deny: *ours
        presets:
          list-mode: lax
          files: ["${base-path}/presets/**", "!$test"]
          allow: [github.com/apical/apical/internal/, github.com/apical/apical/model, github.com/apical/apical/presets]
          deny: *ours
        ui:
          list-mode: lax
          files: ["${base-path}/ui/**", "!$test"]
          allow:
            - github.com/apical/apical/internal/
            - github.com/apical/apical/model$
            - github.com/apical/apical/presets$
            - github.com/apical/apical/ui
          deny: *ours
        headless:
          files: ["$all", "!${base-path}/ui/**"]
          deny:
            - {pkg: charm.land, desc: experiments know nothing of terminals}
            - {pkg: github.com/charmbracelet, desc: experiments know nothing of terminals}
        event-loop:
          files: ["$all", "!${base-path}/ui/*.go"]
          deny:
            - {pkg: charm.land/bubbletea, desc: only the explorer has an event loop}
        asciigraph:
          files: ["$all", "!**/ui/chart/trace.go"]
          deny:
            - {pkg: github.com/guptarohit/asciigraph, desc: it panics on odd input; go through ui/chart/trace.go}
  exclusions:
    presets: [std-error-handling]
    rules:
      - {linters: [forbidigo], path-except: 'model/[a-z]+/'}
      - {linters: [forbidigo], path: '_test\.go|model/internal/declare/'}

formatters:
  enable: [gofmt]
