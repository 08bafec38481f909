#!/usr/bin/env bash
# Writes the sample files in this folder with libjpeg-turbo's tools (Debian's libjpeg-turbo-progs).
set -euo pipefail
cd "$(dirname "$0")"
write() {
  djpeg -scale 3/8 -crop 53x35+96+60 ../../../examples/assets/rocket.jpg | cjpeg "${@:2}" >"$1.jpg"
}

for sampling in 1x1 2x1 1x2 2x2 4x1 4x2 3x1 1x4; do write "sampled-$sampling" -optimize -sample $sampling; done
write sampled-finer-chroma -optimize -sample 1x1,2x2,1x1
write sampled-mixed-progressive -progressive -sample 2x2,2x1,1x2
write grey-2x2-progressive -progressive -grayscale -sample 2x2
write rgb -optimize -rgb
write restarts-progressive -progressive -restart 3B -quality 97
write restarts -restart 1B
write wide-steps -optimize -quality 2 2>/dev/null
write long-codes -quality 100
write a-scan-each -scans <(echo '0; 2; 1;')
write two-and-one -scans <(echo '0 2; 1;')
write deep-refinement -quality 95 -scans <(
  echo '0: 0 0 0 2; 1 2: 0 0 0 0; 0: 0 0 2 1; 0: 0 0 1 0; 1: 1 63 0 0; 2: 1 1 0 0; 2: 2 63 0 0;'
  echo '0: 1 63 0 3; 0: 1 63 3 2; 0: 1 20 2 1; 0: 21 63 2 1; 0: 1 63 1 0;'
)
