# Checks the proofs, and builds the program `check` from them. See docs/coq.md.

THEORIES := $(wildcard theories/*.v)
PROGRAM := proved.mli proved.ml reading.ml main.ml
COQC := coqc -q -noglob -Q theories Cubaug

.DELETE_ON_ERROR:
.PHONY: clean

check: build/proved.ml program/reading.ml program/main.ml
	cp program/*.ml build
	cd build && ocamlfind ocamlopt -package yojson,unix -linkpkg $(PROGRAM) -o ../$@

# Coq must say of each theorem that it rests on no axiom and on nothing admitted.
build/proved.ml: program/Extract.v $(THEORIES:.v=.vo)
	rm -f check
	$(COQC) $< >build/assumptions
	cat build/assumptions
	test "$$(grep -cx 'Closed under the global context' build/assumptions)" = 3

%.vo: %.v
	$(COQC) $<

build/dependencies: $(THEORIES)
	mkdir -p build
	coqdep -Q theories Cubaug $^ >$@

clean:
	rm -rf build check .lia.cache */*.vo */*.vok */*.vos */*.glob */.*.aux

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies
endif
