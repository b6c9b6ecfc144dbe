#!/usr/bin/env bash
# Builds the harnesses into $OUT with the compiler, flags and $LIB_FUZZING_ENGINE of the environment.
set -euo pipefail

# The distribution's C++ libraries use libstdc++. The image that runs the harnesses has none of
# them, so they go along in $OUT/lib.
export CXXFLAGS=${CXXFLAGS//-stdlib=libc++/}
# shellcheck disable=SC2016  # the loader expands $ORIGIN
cmake -B "$WORK/build" -G Ninja -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_EXE_LINKER_FLAGS='-Wl,--as-needed,--disable-new-dtags,-rpath,$ORIGIN/lib'
cmake --build "$WORK/build" --target eggog_harnesses eggog-fuzz-parsers

mkdir -p "$OUT/lib"
for program in "$WORK"/build/{libexec/eggog,fuzz/parsers}/eggog-fuzz-*; do
  cp "$program" "$OUT"
  ldd "$program" | awk '$2 == "=>" && $1 !~ /^lib(c|m|resolv|gcc_s)\.so/ { print $3 }' |
    xargs -r cp -t "$OUT/lib"
  seeds=corpus/seeds/${program##*-}
  [[ ! -d $seeds ]] || zip -qjr "$OUT/${program##*/}_seed_corpus.zip" "$seeds"
done
