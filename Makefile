# A front for meson and scripts/. Each target first installs the packages that it lacks.
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 600
SHARD ?= 1/1

.PHONY: all reproduce plots test test-install sanitize lint format mutants fuzz bench netlib latex clean
.NOTPARALLEL:

all:
	@scripts/setup.sh build figures
	@scripts/build.sh build

reproduce:
	@scripts/setup.sh build figures
	@scripts/build.sh build
	@scripts/reproduce.sh $(JOBS)

plots:
	@scripts/setup.sh build figures
	@scripts/build.sh build
	@build/report results

test:
	@scripts/setup.sh build figures test
	@scripts/build.sh build
	@meson test -C build --num-processes $(JOBS) --print-errorlogs --no-suite install

test-install:
	@scripts/setup.sh build figures test
	@scripts/build.sh build
	@meson test -C build --num-processes $(JOBS) --print-errorlogs --suite install --logbase install

sanitize:
	@scripts/setup.sh build figures test
	@scripts/build.sh build-sanitize -Db_sanitize=address,undefined -Doptimization=1 \
		-Ddebug=false '-Dc_args=-g1 -fno-sanitize-recover=all'
	@meson test -C build-sanitize --num-processes $(JOBS) --print-errorlogs \
		$(addprefix --no-suite ,install $(SKIP))

lint:
	@scripts/setup.sh build test lint bench
	@scripts/lint.sh $(JOBS)

format:
	@scripts/setup.sh lint
	@git ls-files -z '*.c' '*.h' | xargs -0 clang-format -i

mutants:
	@scripts/setup.sh build
	@scripts/mutants.sh $(JOBS)

fuzz:
	@scripts/setup.sh build fuzz
	@scripts/fuzz.sh $(FUZZ_SECONDS)

bench:
	@scripts/setup.sh build bench
	@scripts/build.sh build
	@OPENBLAS_NUM_THREADS=1 /usr/bin/python3 scripts/bench/bench.py build $(NETLIB)

netlib:
	@scripts/setup.sh build figures
	@scripts/build.sh build
	@build/atlas $(NETLIB) --jobs $(JOBS) --shard $(SHARD)

latex:
	@scripts/setup.sh build latex
	@scripts/build.sh build
	@tests/latex.sh build

clean:
	rm -rf build build-sanitize build-strict build-fuzz results/data
