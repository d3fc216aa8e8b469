packages:
  - packages/*
  - examples/*

verifyDepsBeforeRun: install
shellEmulator: true
updateNotifier: false
allowBuilds:
  esbuild: false
  tree-sitter-java: false
