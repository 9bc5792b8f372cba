(** Which evidence settles which verdict. *)

From Cubaug Require Export Yes Reasons.

Inductive claim :=
  | Yes (H : graph) (lower_bound : Z)
  | No (why : option reason) (proof : option certificate)
  | Unknown.

Inductive fault :=
  InQuestion | InGraph | InEmbedding | InAugmentation | InLowerBound | InReason | InCertificate.
Inductive outcome := Verified | Unchecked | Wrong (place : fault).

(** No number is out of range, even where the question does not look at it. *)
Definition well_formed (G : graph) : bool :=
  let is_edge := within (size (edges G)) in
  let in_range (c : corner) :=
    within (order G) (fst c) && match snd c with Some e => is_edge e | None => true end in
  is_loopless G && (order G <? 100000000) && forallb (forallb is_edge) (rows G) &&
  forallb (forallb in_range) (shared_faces G) && forallb in_range (closed G).

(** Without an embedding of G, a fixed question has no augmentation for want of a question. With a
    vertex of degree 4 it has none however the components nest. *)
Definition is_posed (q : question) (G : graph) (V : view) : bool :=
  negb (fixed q) ||
  forallb (has_corner V G) (closed G) &&
  match draw V G with Some D => negb (is_subcubic G V) || is_nested V G D | None => false end.

(** Any other reason claims more than the verdict, and a certificate does not show that. *)
Definition claims_only_the_verdict (why : option reason) : bool :=
  match why with Some {| kind_of := NoAssignment |} | None => true | Some _ => false end.

Definition check_no (q : question) (G : graph) (why : option reason) (proof : option certificate) :=
  let V := view_of G in
  let direct := get r <- why; check_reason q G V r in
  if negb (is_posed q G V) then Wrong InEmbedding
  else match direct, proof with
       | Some false, _ => Wrong InReason
       | Some true, None => Verified
       | None, None => Unchecked
       | _, Some C =>
           if negb (certifies q G V C) then Wrong InCertificate
           else if direct then Verified
           else if claims_only_the_verdict why then Verified
           else Wrong InReason
       end.

Definition check (q : question) (G : graph) (c : claim) : outcome :=
  if negb (within 4 (connectivity q)) then Wrong InQuestion
  else if negb (well_formed G) then Wrong InGraph
  else match c with
       | Yes H lower_bound =>
           if negb (well_formed H && check_yes q G H) then Wrong InAugmentation
           else if within (order H - order G + 1) lower_bound then Verified
           else Wrong InLowerBound
       | No why proof => check_no q G why proof
       | Unknown => Unchecked
       end.
