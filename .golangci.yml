version: "2"

linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [color, colors, center, gray]
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    # The layers of docs/architecture.md. The leaf packages under internal/ are open to all.
    depguard:
      rules:
        equations:
          files: ["**/dendrite/*.go", "**/datasets/*.go", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/rules, desc: rules builds on dendrite and not the reverse}
            - {pkg: github.com/apical/apical/dendrite, desc: datasets knows no neuron}
            - {pkg: github.com/apical/apical/datasets$, desc: a neuron knows no data set}
        library:
          files: ["**/dendrite/*.go", "**/datasets/*.go", "**/rules/*.go", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/model, desc: the equations know no engine}
        rules:
          files: ["**/rules/*.go", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/datasets, desc: a rule knows no data set}
        paperless:
          files: ["**/model/*.go", "**/ui/**", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/model/, desc: the engine and the screen know no paper}
            - {pkg: github.com/apical/apical/dendrite, desc: the engine and the screen know no paper}
            - {pkg: github.com/apical/apical/rules, desc: the engine and the screen know no paper}
            - {pkg: github.com/apical/apical/datasets, desc: the engine and the screen know no paper}
        below-presets:
          files: ["**/dendrite/**", "**/datasets/**", "**/rules/**", "**/model/**", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/presets, desc: presets builds on the experiments and not the reverse}
        headless:
          files: ["**/dendrite/**", "**/datasets/**", "**/rules/**", "**/model/**", "**/presets/**", "!$test"]
          deny:
            - {pkg: github.com/apical/apical/ui, desc: experiments know nothing of terminals}
            - {pkg: github.com/charmbracelet, desc: experiments know nothing of terminals}
        bubbletea:
          files: ["$all", "!**/ui/*.go", "!$test"]
          deny:
            - {pkg: github.com/charmbracelet/bubble, desc: only package ui knows bubbletea}
        asciigraph:
          files: ["$all", "!**/ui/chart/trace.go"]
          deny:
            - {pkg: github.com/guptarohit/asciigraph, desc: it panics on odd input; go through ui/chart/trace.go}
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt]
