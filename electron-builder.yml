appId: org.mrsv.desk
icon: resources/icon.png
artifactName: mrsv-desk-${version}-${os}-${arch}.${ext}
directories:
  output: release
files:
  - dist/{main,preload,worker,desk-worker,team-worker,xls}.cjs
  - dist/renderer/**
  - resources/icon.png
  - resources/sample/**
  # Everything else is in the bundles.
  - '!node_modules/!(better-sqlite3|piscina|highs|@napi-rs){,/**}'
  - '!node_modules/better-sqlite3/{deps,src}/**'
# Threads load their code from real files.
asarUnpack:
  - dist/*worker.cjs
  - dist/xls.cjs
  - node_modules/**
  - resources/sample/**
extraResources:
  - from: resources/launchers
    to: bin
  # Outside the archive, where a person can read them.
  - from: dist/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
  - from: resources/examples
    to: examples
  - from: LICENSE
    to: LICENSE.txt
electronLanguages: [en, en-US]
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true
# better-sqlite3 comes with Node-API builds for every platform.
npmRebuild: false
publish: null
win:
  target: [nsis, portable]
nsis:
  artifactName: mrsv-desk-${version}-setup.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
portable:
  artifactName: mrsv-desk-${version}-portable.${ext}
  # Each start unpacks into a folder of its own. With a shared one, a second start deletes the first's files.
  # electron-builder documents `false` for this, but its NsisTarget does it only for `true`.
  unpackDirName: true
mac:
  category: public.app-category.finance
  target:
    - target: dmg
      arch: [arm64, x64]
linux:
  executableName: mrsv-desk
  category: Office
  target: [AppImage, tar.gz]
