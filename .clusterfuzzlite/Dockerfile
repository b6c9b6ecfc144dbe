FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    g++ ninja-build pkgconf zip librapidcheck-dev libgtest-dev libgmock-dev libbenchmark-dev \
    libz3-dev libgmp-dev libmpfr-dev libhwy-dev libcli11-dev libfmt-dev libtomlplusplus-dev \
    libsimdjson-dev nlohmann-json3-dev zlib1g-dev
COPY . $SRC/eggog
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/eggog
