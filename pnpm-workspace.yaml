packages:
  - packages/*
  - apps/*
  - examples
  - bench
ignoredBuiltDependencies:
  - esbuild
  - keytar
  - "@vscode/vsce-sign"
savePrefix: ""
