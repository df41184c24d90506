appId: org.mrsv.desk
directories:
  output: release
files:
  - dist/**/*.cjs
  - dist/renderer/**
  - resources/sample/**
  # Everything else is in the bundles.
  - '!node_modules/!(better-sqlite3|piscina|highs|@napi-rs){,/**}'
  - '!node_modules/better-sqlite3/{deps,src}/**'
# Threads load their code from real files.
asarUnpack:
  - dist/*worker.cjs
  - node_modules/**
  - resources/sample/**
# better-sqlite3 comes with Node-API builds for every platform.
npmRebuild: false
publish: null
linux:
  executableName: mrsv-desk
  category: Office
