# Rules for building ALGOL 60 with GNU make. `a60c generate make` prints this file.
#
#     include a60c.mk
#     prog: main.o lib.o
#     	$(LINK.alg) $^ $(LDLIBS) -o $@
#
# A program of one file needs no rule: `make hello` builds it from hello.alg.

A60C ?= a60c
A60FLAGS ?=

COMPILE.alg = $(A60C) $(A60FLAGS) -c
LINK.alg = $(A60C) $(A60FLAGS) $(LDFLAGS)

# Each rule also writes TARGET.dep, which names the sources that it took from -I folders.
A60DEPEND = -MD -MP -MF $@.dep

%: %.alg
	$(LINK.alg) $(A60DEPEND) $< $(filter-out $*.o,$(filter %.o %.a,$^)) $(LDLIBS) -o $@

%.o: %.alg
	$(COMPILE.alg) $(A60DEPEND) $< -o $@

%.h: %.alg
	$(A60C) $(A60FLAGS) --emit=header $< -o $@

# Reading those files must not make one of their targets the default goal.
a60c_goal := $(.DEFAULT_GOAL)
-include $(wildcard *.dep */*.dep)
.DEFAULT_GOAL := $(a60c_goal)
