#!/usr/bin/env bash
# Installs the last commit outside the checkout, from `npm pack` or from its git URL, and runs the main job.
# Usage: test/install.sh [pack] [git]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Under `npm run` the checkout's own Node comes first, and a user has no such thing.
PATH=$(tr : '\n' <<<"$PATH" | grep -v node_modules | paste -sd:)
echo "The machine's Node is $(node --version)."

source_pack() {
  mkdir "$work/source"
  git -C "$root" archive HEAD | tar -x -C "$work/source"
  ln -s "$root/node_modules" "$work/source/node_modules"
  (cd "$work/source" && npm pack --silent --pack-destination "$work" >/dev/null)
  echo "$work"/mrsv-desk-*.tgz
}

source_git() { echo "git+file://$root"; }

for way in ${*:-pack git}; do
  started=$SECONDS
  source=$("source_$way")
  mkdir "$work/$way"
  cd "$work/$way"
  echo '{}' >package.json
  npm install --no-audit --no-fund --prefer-offline --loglevel=error "$source"
  grep -q 'SIL OPEN FONT LICENSE' node_modules/mrsv-desk/dist/THIRD-PARTY-NOTICES.txt
  for name in returns realized_covariance; do
    head -n 121 "node_modules/mrsv-desk/resources/sample/$name.csv" >"$name.csv"
  done
  # The cap binds, so the solver must load too.
  node_modules/.bin/mrsv weights returns.csv realized_covariance.csv --db desk.sqlite --chains 2 \
    --draws 100 --burn-in 100 --long-only --max-weight 15% --out weights.xlsx --json >weights.json
  node -e '
    const assert = require("node:assert");
    const { assets, weights } = require("./weights.json");
    assert.equal(weights.length, assets.length);
    assert(Math.abs(weights.reduce((sum, weight) => sum + weight) - 1) < 1e-6);
    assert(Math.abs(Math.max(...weights) - 0.15) < 1e-6);
    assert.equal(require("node:fs").readFileSync("weights.xlsx", "latin1").slice(0, 2), "PK");
  '
  echo "From $way: weights and a workbook, in $((SECONDS - started)) s."
done
