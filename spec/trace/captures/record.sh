#!/bin/bash
# Records the programs in this folder, with glretrace's picture of the last frame of those that swap.
# Run it as `xvfb-run -s '-screen 0 640x480x24' ./record.sh`. It needs Debian's apitrace, gcc and libgl-dev.
set -euo pipefail
cd "$(dirname "$0")"
# A capture holds its program's path, so the folder has a plain name.
work=/tmp/frontface
mkdir "$work"
trap 'rm -r "$work"' EXIT

for source in *.c; do
  name=${source%.c}
  gcc -Wall "$source" -o "$work/$name" -lGL -lX11
  # The one backtrace gives the reader a real one to skip.
  APITRACE_BACKTRACE=glListBase apitrace trace --output "$work/$name.trace" "$work/$name"
done

# One capture in each container.
cp "$work/scene.trace" scene.trace
apitrace repack --zlib "$work/contexts.trace" contexts.trace
apitrace repack --brotli "$work/single-buffer.trace" single-buffer.trace
apitrace repack --brotli "$work/core-profile.trace" core-profile.trace

for name in scene contexts; do
  last_swap=$(apitrace dump --grep=SwapBuffers "$name.trace" | grep SwapBuffers | tail -n 1 | cut -d ' ' -f 1)
  glretrace --snapshot-prefix="$work/$name-" --snapshot="$last_swap" "$name.trace"
  mv "$work/$name"-*.png "$name.png"
done
