#!/usr/bin/env bash
# Runs the comparison scenes against node-canvas.
set -euo pipefail
cd "$(dirname "$0")/../../.."

test/compare/node-canvas/install.sh
NODE_CANVAS=1 npx vitest run test/compare/node-canvas
