#!/usr/bin/env bash
# Builds node-canvas from source here, outside the ordinary install.
# It needs Debian's libcairo2-dev, libpango1.0-dev, libjpeg-dev, libgif-dev and librsvg2-dev.
set -euo pipefail
cd "$(dirname "$0")"

if [ ! -f node_modules/canvas/build/Release/canvas.node ]; then
  npm install --ignore-scripts --no-package-lock --no-audit --no-fund
  JOBS=max npm explore canvas -- node-gyp rebuild --loglevel=warn >/dev/null
fi
