#!/usr/bin/env bash
# Installs the committed code outside the checkout, in each way that a user may, and runs it. Needs the npm registry.
# Usage: test/install/check.sh [tarball-global] [tarball-dependency] [git-global] [git-dependency]
set -euo pipefail

checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset DATABASE_URL
export LIFEPANEL_LOG_LEVEL=warn
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true npm_config_loglevel=error

# A clone, so that packing needs nothing that is not committed.
git init --quiet "$work/clone"
git -C "$work/clone" fetch --quiet --update-shallow "$checkout" HEAD
git -C "$work/clone" checkout --quiet -B main FETCH_HEAD

ways=("$@")
[ $# -gt 0 ] || ways=(tarball-global tarball-dependency git-global git-dependency)

for way in "${ways[@]}"; do
  echo "== $way"
  mkdir "$work/$way"
  cd "$work/$way"

  source="git+file://$work/clone"
  if [[ $way == tarball-* ]]; then
    compgen -G "$work/*.tgz" >/dev/null || (cd "$work/clone" && npm pack --pack-destination "$work" >/dev/null)
    source=$(echo "$work"/*.tgz)
  fi

  if [[ $way == *-global ]]; then
    npm install --global --prefix "$PWD/prefix" "$source"
    lifepanel=$PWD/prefix/bin/lifepanel
  else
    echo '{ "private": true, "type": "module" }' >package.json
    npm install "$source"
    lifepanel=$PWD/node_modules/.bin/lifepanel
    cp "$checkout/test/install/use-library.ts" .
    "$checkout/node_modules/.bin/tsc" --strict --target es2022 --module nodenext use-library.ts
    node use-library.js
  fi
  node "$checkout/test/install/use-command.js" "$lifepanel"
done
echo "Every installation works."
