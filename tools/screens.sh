#!/usr/bin/env bash
# Takes the pictures in docs/screens from the built command, on its simulated trip.
set -euo pipefail
cd "$(dirname "$0")/.."

picture() {
  node dist/cli.js handheld --pages marine --size 240x135 --screenshot "docs/screens/$1.png" --keys "$2" "${@:3}"
}

marks=wait:30,mark,back,wait:60,mark,back,wait:60,mark,back,wait:60

picture satellites wait:60
picture position wait:60,page
picture navigate wait:62,back --demo
picture buttons wait:62,a --demo --buttons 4
picture highway wait:62 --demo
picture map wait:265,page,down,enter,up --demo
picture waypoints "$marks,back,back,back,back"
picture overboard wait:30,long:mark,enter,wait:25
picture anchor wait:14,back --anchor 150
