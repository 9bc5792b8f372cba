(** Slots, and what the rules of a certificate know of G and suppose of H.

    Vertex v has the slots 3v, 3v + 1 and 3v + 2. A slot also names the corner from it clockwise,
    so a face passes from the corner [prev s] to the corner [across s]. *)

From Cubaug Require Export Partitions.

Definition owner (s : Z) : Z := s / 3.
Definition slots_at (v : Z) : list Z := [3 * v; 3 * v + 1; 3 * v + 2].
Definition pivot (upward : bool) (s : Z) : Z := 3 * owner s + (s + if upward then 1 else 2) mod 3.

Ltac slot_arithmetic := unfold pivot, owner in *; Z.div_mod_to_equations; lia.

Lemma in_slots_at v s : In s (slots_at v) <-> owner s = v.
Proof. unfold slots_at. cbn [In]. slot_arithmetic. Qed.

Lemma in_slots s vs : In s (flat_map slots_at vs) <-> In (owner s) vs.
Proof.
  rewrite in_flat_map. split; [now intros (v & ? & ->%in_slots_at)|].
  exists (owner s). now rewrite in_slots_at.
Qed.

Lemma owner_first v : owner (3 * v) = v.
Proof. slot_arithmetic. Qed.

Lemma owner_pivot b s : owner (pivot b s) = owner s.
Proof. destruct b; slot_arithmetic. Qed.

Lemma pivot_twice b s : pivot b (pivot b s) = pivot (negb b) s.
Proof. unfold pivot at 1. rewrite owner_pivot. destruct b; cbn [negb]; slot_arithmetic. Qed.

Lemma pivot_back b s : pivot (negb b) (pivot b s) = s.
Proof. unfold pivot at 1. rewrite owner_pivot. destruct b; cbn [negb]; slot_arithmetic. Qed.

Lemma pivot_moves b s : pivot b s <> s /\ pivot b s <> pivot (negb b) s.
Proof. destruct b; cbn [negb]; slot_arithmetic. Qed.

Lemma pivot_cases b s t : owner t = owner s -> t = s \/ t = pivot b s \/ t = pivot (negb b) s.
Proof. destruct b; cbn [negb]; slot_arithmetic. Qed.

(** * H in slots *)

Record layout := { span : Z; across : Z -> Z; spin : Z -> bool }.

Definition present (L : layout) (s : Z) : Prop := 0 <= owner s < span L.
Definition next (L : layout) (s : Z) : Z := pivot (spin L (owner s)) s.
Definition prev (L : layout) (s : Z) : Z := pivot (negb (spin L (owner s))) s.

Section Turning.
Variables (L : layout) (s : Z).

Lemma owner_next : owner (next L s) = owner s.
Proof. apply owner_pivot. Qed.
Lemma owner_prev : owner (prev L s) = owner s.
Proof. apply owner_pivot. Qed.
Lemma prev_next : prev L (next L s) = s.
Proof. unfold prev. rewrite owner_next. apply pivot_back. Qed.
Lemma next_next : next L (next L s) = prev L s.
Proof. unfold next at 1. rewrite owner_next. apply pivot_twice. Qed.
Lemma next_prev : next L (prev L s) = s.
Proof. unfold next. rewrite owner_prev, <- (negb_involutive (spin L _)). apply pivot_back. Qed.
Lemma prev_prev : prev L (prev L s) = next L s.
Proof.
  unfold prev at 1. rewrite owner_prev. unfold prev. now rewrite pivot_twice, negb_involutive.
Qed.
Lemma three_differ : next L s <> s /\ prev L s <> s /\ next L s <> prev L s.
Proof. repeat split; apply pivot_moves. Qed.
Lemma three_slots t : owner t = owner s -> t = s \/ t = next L s \/ t = prev L s.
Proof. apply pivot_cases. Qed.
Lemma present_next : present L s -> present L (next L s).
Proof. unfold present. now rewrite owner_next. Qed.
Lemma present_prev : present L s -> present L (prev L s).
Proof. unfold present. now rewrite owner_prev. Qed.
End Turning.

#[export] Hint Rewrite owner_next owner_prev prev_next next_next next_prev prev_prev owner_first :
  slots.

(** The layout is loopless, plane and k-edge-connected. *)
Record good (k : Z) (L : layout) : Prop := {
  present_across : forall s, present L s -> present L (across L s);
  across_twice : forall s, present L s -> across L (across L s) = s;
  across_moves : forall s, present L s -> owner (across L s) <> owner s;
  even_cut : forall z g : Z -> bool,
    (forall s, present L s -> z (across L s) = z s) ->
    (forall s, present L s -> z s = xorb (g s) (g (prev L (across L s)))) ->
    exists side, forall s, present L s -> z s = xorb (side (owner s)) (side (owner (across L s)));
  no_small_cut : forall (side : Z -> bool) u v (cut : list Z),
    0 <= u < span L -> 0 <= v < span L -> side u = true -> side v = false ->
    (forall s, present L s -> side (owner s) = true -> side (owner (across L s)) = false ->
       In s cut) ->
    k <= size cut }.

#[export] Hint Resolve present_next present_prev present_across : slots.

(** * G in slots *)

Record slotted := {
  old_order : Z;
  old : Z -> bool;          (* the slot has an edge of G *)
  mate : Z -> Z;            (* the slot at the other end of that edge *)
  old_slots : list Z;
  given_spin : Z -> bool;
  beside : list (Z * Z);    (* a corner, and a vertex that the nesting puts into its face *)
  shut : Z -> bool }.       (* the corner from the slot clockwise is closed *)

Definition full (S : slotted) (v : Z) : bool := forallb (old S) (slots_at v).

(** A colouring of corners that is constant on the faces of H, and on both sides of each new
    edge. *)
Definition colours_regions (S : slotted) (L : layout) (colour : Z -> bool) : Prop :=
  forall s, present L s ->
    colour (prev L s) = colour (across L s) /\ (old S s = false -> colour s = colour (across L s)).

(** The layout answers the question for G. *)
Record fits (q : question) (S : slotted) (L : layout) : Prop := {
  fits_good :> good (connectivity q) L;
  fits_order : old_order S <= span L;
  old_owner : forall s, old S s = true -> 0 <= owner s < old_order S;
  old_mate : forall s, old S s = true -> old S (mate S s) = true;
  old_across : forall s, old S s = true -> across L s = mate S s;
  old_listed : forall s, In s (old_slots S) <-> old S s = true;
  fits_induced : induced q = true -> forall s, present L s ->
    owner s < old_order S -> owner (across L s) < old_order S -> old S s = true;
  fits_rotation : fixed q = true -> forall v, full S v = true -> spin L v = given_spin S v;
  fits_nesting : fixed q = true -> 1 <= connectivity q -> forall s w colour,
    In (s, w) (beside S) -> colours_regions S L colour ->
    0 <= w < old_order S /\ exists t, owner t = w /\ colour t = colour s;
  fits_closed : fixed q = true -> forall s, shut S s = true -> old S (next L s) = true }.

Section Fits.
Context {q S L} (F : fits q S L).

Lemma present_below s : 0 <= owner s < old_order S -> present L s.
Proof. pose proof (fits_order _ _ _ F). unfold present. lia. Qed.

Lemma present_old s : old S s = true -> present L s.
Proof. intros. now apply present_below, F. Qed.

Lemma mate_twice s : old S s = true -> mate S (mate S s) = s.
Proof.
  intros O. rewrite <- (old_across _ _ _ F), <- (old_across _ _ _ F) by (apply F, O || exact O).
  now apply (across_twice _ _ F), present_old.
Qed.

Lemma old_across_eq s : present L s -> old S (across L s) = old S s.
Proof.
  intros P. apply eq_true_iff_eq. split; intros O; [rewrite <- (across_twice _ _ F s P)|];
    rewrite (old_across _ _ _ F) by easy; now apply F.
Qed.
End Fits.

(** * The mirror image *)

Definition mirror (L : layout) : layout :=
  {| span := span L; across := across L; spin v := negb (spin L v) |}.

Lemma mirror_good k L : good k L -> good k (mirror L).
Proof.
  intros Good. constructor; try apply Good. intros z g Symmetric Even.
  apply (even_cut _ _ Good z (fun s => g (next L s)) Symmetric). intros s P.
  rewrite <- Symmetric, Even by (exact P || apply Good, P). unfold prev at 1.
  cbn [mirror across spin].
  rewrite negb_involutive, (across_twice _ _ Good), next_prev by easy. apply xorb_comm.
Qed.

(** Unless the question is fixed, the mirror image of an answer is an answer. *)
Lemma mirror_fits q S L : fixed q = false -> fits q S L -> fits q S (mirror L).
Proof. intros Free F. constructor; try congruence; [apply mirror_good|..]; apply F. Qed.
