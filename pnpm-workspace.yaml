packages:
  - packages/*
  - apps/*
  - examples
  - bench
ignoredBuiltDependencies:
  - esbuild
savePrefix: ""
