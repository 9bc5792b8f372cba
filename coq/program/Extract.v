(** Writes the checker as OCaml, and has Coq list what the theorems assume. Only booleans, options,
    pairs and lists become OCaml's own. Numbers stay Coq's, so none can overflow. *)

From Coq Require Import ExtrOcamlBasic.
From Cubaug Require Import Records Theorems.

Print Assumptions verified_yes.
Print Assumptions verified_no.
Print Assumptions verified_no_is_posed.

Extraction "build/proved.ml" check.
