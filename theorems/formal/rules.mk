# Compiles the .v files of the current folder. build.sh runs it on a copy of them.
SOURCES := $(wildcard *.v)

all: $(SOURCES:.v=.vo)

%.vo: %.v
	@coqc -q -noglob -w -deprecated -Q . Endgame $<

depends.mk: $(SOURCES)
	@coqdep -Q . Endgame $^ >$@

.DELETE_ON_ERROR:
include depends.mk
