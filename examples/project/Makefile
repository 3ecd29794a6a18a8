# A program of two ALGOL files, a library folder and a C file.
# `make A60C=../../target/release/a60c` uses an a60c that is not installed.

A60FLAGS = -O2 -I lib

# Once a60c is installed under /usr/local, `include a60c.mk` is enough.
include ../../make/a60c.mk

areas: main.o quadrature.o table.o
	$(LINK.alg) $^ $(LDLIBS) -o $@

.PHONY: clean
clean:
	rm -f areas *.o *.dep
