#!/bin/sh
# Takes the screenshots of docs/tutorial.md from simulated data. Needs xvfb-run and openbox.
#   mvn -q -DskipTests package && docs/make-screenshots.sh
set -eu
cd "$(dirname "$0")/.."
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir "$home/plugins"
cp target/LidarJ_.jar "$home/plugins"

# Openbox draws the frames.
xvfb-run -a -s "-screen 0 1400x1000x24 -wr" sh -c 'openbox >/dev/null & sleep 1; exec "$@"' sh \
  java -cp target/lidarj-batch.jar:target/test-classes \
  -Dplugins.dir="$home" -Duser.home="$home" -Dscreenshots=docs/images lidarj.gui.TutorialSession
