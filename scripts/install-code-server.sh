#!/usr/bin/env bash
# Installs code-server, the real VS Code that the extension is tested in, unless it is there.
# Needs Node 20 or 22, g++, make and python3. testing/environment.ts looks in the same folder.
set -euo pipefail
version=4.100.3
folder=${TFM_CODE_SERVER:-${XDG_CACHE_HOME:-$HOME/.cache}/tfm/code-server-$version}
[ -e "$folder/installed" ] && exit 0

mkdir -p "$folder"
cd "$folder"
folder=$PWD
quietly=(--loglevel=error --no-audit --no-fund)
# Install scripts are off, as they fetch binaries from outside the registry. Their work follows.
npm install "${quietly[@]}" --prefix . --ignore-scripts --save-exact \
  "code-server@$version" @vscode/ripgrep@1.18.0
npm_config_build_from_source=true npm rebuild "${quietly[@]}" argon2
ripgrep=$(node --input-type=module -e 'console.log((await import("@vscode/ripgrep")).rgPath)')

cd node_modules/code-server/lib/vscode
npm install "${quietly[@]}" --omit=dev --ignore-scripts
mkdir -p node_modules/@vscode/ripgrep/bin
cp "$ripgrep" node_modules/@vscode/ripgrep/bin/
touch "$folder/installed"
