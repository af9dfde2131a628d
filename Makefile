# A front for meson and scripts/. Each target first installs the packages that it lacks.
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
FUZZ_SECONDS ?= 600
SHARD ?= 1/1

.PHONY: all reproduce plots test test-install sanitize lint format mutants mutants-sweep tiny-lps \
	aarch64 formal fuzz bench netlib latex clean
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
	@scripts/setup.sh build figures test python
	@scripts/build.sh build
	@meson test -C build --num-processes $(JOBS) --print-errorlogs --no-suite install

test-install:
	@scripts/setup.sh build figures test python
	@scripts/build.sh build
	@meson test -C build --num-processes $(JOBS) --print-errorlogs --suite install --logbase install

sanitize:
	@scripts/setup.sh build figures test python
	@scripts/build.sh build-sanitize -Db_sanitize=address,undefined -Doptimization=1 \
		-Ddebug=false '-Dc_args=-g1 -fno-sanitize-recover=all'
	@meson test -C build-sanitize --num-processes $(JOBS) --print-errorlogs \
		$(addprefix --no-suite ,install $(SKIP))

lint:
	@scripts/setup.sh build test lint bench python
	@scripts/lint.sh $(JOBS)

format:
	@scripts/setup.sh lint
	@git ls-files -z '*.c' '*.h' | xargs -0 clang-format -i

mutants:
	@scripts/setup.sh build
	@scripts/mutants.sh $(JOBS)

mutants-sweep:
	@scripts/setup.sh build test
	@python3 scripts/sweep_mutants.py

tiny-lps:
	@scripts/setup.sh build test
	@scripts/build.sh build
	@ENDGAME_TINY_LPS=1000 CK_DEFAULT_TIMEOUT=600 build/tests/test_precision >build/tiny-lps.txt; \
		status=$$?; sort build/tiny-lps.txt | uniq -c; exit $$status

aarch64:
	@scripts/try-aarch64.sh

formal:
	@scripts/setup.sh build formal
	@scripts/build.sh build
	@JOBS=$(JOBS) scripts/formal.sh $(if $(PROOF),"$$PROOF",$(if $(LONG),--long))

fuzz:
	@scripts/setup.sh build fuzz
	@scripts/fuzz.sh $(FUZZ_SECONDS)

bench:
	@scripts/setup.sh build bench
	@scripts/build.sh build
	@OPENBLAS_NUM_THREADS=1 /usr/bin/python3 scripts/bench/bench.py build $(NETLIB)
	@PATH="$$PWD/build:$$PATH" PYTHONPATH=python /usr/bin/python3 scripts/bench/python_audit.py

netlib:
	@scripts/setup.sh build figures
	@scripts/build.sh build
	@build/atlas $(NETLIB) --jobs $(JOBS) --shard $(SHARD)

latex:
	@scripts/setup.sh build latex
	@scripts/build.sh build
	@tests/latex.sh build

clean:
	rm -rf build build-sanitize build-strict build-fuzz build-mutants build-aarch64 build-formal results/data
