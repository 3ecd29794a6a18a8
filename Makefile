# make          builds target/release/a60c
# make demo     builds it, then compiles and runs an example
# make test     installs the tools that the tests need, and runs every test
# make bench    measures against C; BENCH passes flags, as in BENCH="--sections run"
# make soak     compares generated programs with the reference interpreter; SOAK passes flags
# make cross    sets up the other target, and builds an a60c that compiles for it
# make install  installs under PREFIX, which is /usr/local; DESTDIR stages it
# make dist     packs the same files into target/dist

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PREFIX ?= /usr/local

A60C = $(CARGO_TARGET_DIR)/release/a60c

.PHONY: all demo test bench soak cross install uninstall dist clean

all:
	$(CARGO) build --release --locked --package a60c

demo: all
	"$(A60C)" examples/man-or-boy.alg -o "$(CARGO_TARGET_DIR)/man-or-boy"
	"$(CARGO_TARGET_DIR)/man-or-boy"

cross:
	scripts/set-up
	$(MAKE) all

test: cross
	$(CARGO) test --workspace --locked --no-fail-fast
	$(CARGO) test --workspace --locked --test install

bench: all
	$(CARGO) run --release --locked --package a60c-bench -- "$(A60C)" --chart docs/performance.svg $(BENCH)

soak: cross
	$(CARGO) run --release --locked --package a60c-reference -- "$(A60C)" $(SOAK)

# Under sudo there may be no cargo, and then what `make` has built is installed.
install: $(if $(shell command -v $(firstword $(CARGO))),all)
	scripts/install "$(A60C)" "$(DESTDIR)$(PREFIX)"

uninstall:
	scripts/install --remove "$(DESTDIR)$(PREFIX)"

dist: all
	scripts/dist "$(A60C)" "$(CARGO_TARGET_DIR)/dist"

clean:
	$(CARGO) clean
