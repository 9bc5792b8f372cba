(** The theorems. To read them takes Definitions.v, and nothing of what [check] does. *)

From Cubaug Require Import Definitions Records.

(** If a yes is verified, its H answers the question. *)
Theorem verified_yes : forall q G H lower_bound,
  check q G (Yes H lower_bound) = Verified -> Definitions.augmentation q G H.
Proof.
  intros q G H lower_bound. unfold check. destruct (within 4 _), (well_formed G); try easy.
  destruct (check_yes q G H) eqn:Passed; [intros _; now apply check_yes_sound|].
  now rewrite andb_false_r.
Qed.

(** If a no is verified, no graph does. *)
Theorem verified_no : forall q G why proof,
  check q G (No why proof) = Verified -> forall H, ~ Definitions.augmentation q G H.
Proof.
  intros q G why proof Passed H Aug. unfold check, check_no in Passed.
  destruct (within 4 _), (well_formed G) eqn:Formed; try easy. unfold well_formed in Formed.
  destruct (is_posed _ _ _); [|easy]. split_ands.
  assert (no_loop : loopless G) by now apply is_loopless_sound.
  destruct proof as [C|]; [rewrite (no_certificate no_loop Aug) in Passed|];
    (destruct why as [r|]; [|easy]); pose proof (no_reason no_loop Aug r);
    now destruct check_reason as [[]|].
Qed.

(** And that is not for want of an embedding: the G of a fixed question has one. Only beside a vertex
    of degree 4, which no drawing mends, may it be left open how the components nest. *)
Theorem verified_no_is_posed : forall q G why proof,
  check q G (No why proof) = Verified -> fixed q = true ->
  plane G /\ (forall c, In c (closed G) -> is_corner G c) /\
  (nested G \/ exists v, 3 < degree G v).
Proof.
  intros q G why proof Passed Fixed. unfold check, check_no in Passed.
  destruct (within 4 _), (well_formed G) eqn:Formed; try easy. unfold well_formed in Formed.
  destruct (is_posed _ _ _) eqn:Posed; [clear Passed|easy]. split_ands.
  assert (no_loop : loopless G) by now apply is_loopless_sound.
  unfold is_posed in Posed. rewrite Fixed in Posed. apply andb_prop in Posed as [Corners Posed].
  destruct draw as [D|] eqn:Drawn; [|easy].
  apply draw_sound in Drawn as [Plane ->]; [split; [easy|]|easy].
  split; [intros c C%(all_in Corners); now apply has_corner_sound|].
  destruct (is_subcubic _ _) eqn:Low; [left; now apply is_nested_sound|right; clear Posed].
  unfold is_subcubic in Low. induction (darts_of _ _) as [|d rest IH]; [easy|].
  apply andb_false_iff in Low as [High|]; [|auto]. rewrite degree_of_eq in High.
  exists (fst d). lia.
Qed.
