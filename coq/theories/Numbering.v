(** From darts to slots: G becomes a [slotted], and each augmentation a [layout] that fits it. *)

From Cubaug Require Export Views Slots.
From Cubaug Require Import Euler.

Definition slot_of (V : view) (d : dart) : Z :=
  3 * fst d + position (incident_of V (fst d)) (snd d).
Definition dart_of (V : view) (s : Z) : dart :=
  let v := owner s in (v, entry (incident_of V v) (s - 3 * v) 0).
Definition is_taken (V : view) (s : Z) : bool := let v := owner s in s - 3 * v <? degree_of V v.
Definition mate_of (V : view) (s : Z) : Z := slot_of V (reverse_of V (dart_of V s)).
Definition spin_of (V : view) (v : Z) : bool :=
  snd (clockwise_of V (dart_of V (3 * v))) =? snd (dart_of V (3 * v + 1)).

Definition corner_beside (V : view) (c other : corner) : list (Z * Z) :=
  match c with (v, Some e) => [(slot_of V (v, e), fst other)] | (_, None) => [] end.

Definition slot_of_corner (V : view) (c : corner) : list Z :=
  match c with (v, Some e) => [slot_of V (v, e)] | (_, None) => [] end.

Definition slotted_of (V : view) (G : graph) : slotted :=
  {| old_order := order G; old := is_taken V; mate := mate_of V; given_spin := spin_of V;
     old_slots := map (slot_of V) (darts_of V G);
     beside := flat_map (fun '(a, b) => corner_beside V a b ++ corner_beside V b a) (ties G);
     shut := member (set_of (flat_map (slot_of_corner V) (closed G))) |}.

Definition layout_of (H : graph) : layout :=
  {| span := order H; across := mate_of (view_of H); spin := spin_of (view_of H) |}.

Definition subcubic (G : graph) : Prop := forall d, In d (darts G) -> degree G (fst d) <= 3.

Notation slot G := (slot_of (view_of G)).

Lemma taken_dart G s : is_taken (view_of G) s = true ->
  In (dart_of (view_of G) s) (darts G) /\ slot G (dart_of (view_of G) s) = s.
Proof.
  unfold is_taken, slot_of, dart_of. cbn [fst snd]. autorewrite with views. intros.
  assert (0 <= s - 3 * owner s < size (incident G (owner s)))
    by (unfold degree in *; slot_arithmetic).
  rewrite position_entry by auto using incident_distinct.
  split; [now apply in_incident, entry_in|lia].
Qed.

Lemma taken_slot G s : is_taken (view_of G) s = true -> exists d, In d (darts G) /\ s = slot G d.
Proof. intros [? ?]%taken_dart. eauto. Qed.

Section Subcubic.
Context {G : graph} (few : subcubic G) {d : dart} (I : In d (darts G)).

Let place : 0 <= position (incident G (fst d)) (snd d) < degree G (fst d) /\
            entry (incident G (fst d)) (position (incident G (fst d)) (snd d)) 0 = snd d.
Proof. apply position_spec, in_incident. now destruct d. Qed.

Lemma owner_slot : owner (slot G d) = fst d.
Proof. unfold slot_of. rewrite incident_of_eq. pose proof (few d I). slot_arithmetic. Qed.

Lemma slot_taken : is_taken (view_of G) (slot G d) = true.
Proof. unfold is_taken. rewrite owner_slot. unfold slot_of. autorewrite with views. lia. Qed.

Lemma dart_slot : dart_of (view_of G) (slot G d) = d.
Proof.
  unfold dart_of. rewrite owner_slot. unfold slot_of. rewrite incident_of_eq, Z.add_simpl_l.
  rewrite (proj2 place). now destruct d.
Qed.

Lemma mate_slot : mate_of (view_of G) (slot G d) = slot G (reverse G d).
Proof. unfold mate_of. now rewrite dart_slot, reverse_of_eq. Qed.
End Subcubic.

Lemma slot_injective G a b :
  subcubic G -> In a (darts G) -> In b (darts G) -> slot G a = slot G b -> a = b.
Proof. intros few A B E. now rewrite <- (dart_slot few A), E, dart_slot. Qed.

(** * A cubic plane graph is a good layout *)

Section Cubic.
Context {H : graph} (no_loop : loopless H) (is_cubic : cubic H) (is_plane : plane H).

Let rotated : rotates H := proj1 is_plane.
Let L := layout_of H.

Lemma cubic_subcubic : subcubic H.
Proof. intros d [R _]%(dart_range no_loop). rewrite is_cubic; [easy|now apply in_vertices]. Qed.
Local Hint Resolve cubic_subcubic reverse_dart clockwise_dart onward_dart : core.

Lemma present_slot s : present L s <-> exists d, In d (darts H) /\ s = slot H d.
Proof.
  unfold present. split.
  - intros P%in_vertices. apply taken_slot. unfold is_taken. rewrite degree_of_eq, is_cubic by easy.
    slot_arithmetic.
  - intros (d & I & ->). rewrite owner_slot by auto. now apply dart_range.
Qed.

Lemma across_slot d : In d (darts H) -> across L (slot H d) = slot H (reverse H d).
Proof. now apply mate_slot. Qed.

(** The spin is read off the first slot, and three slots have only two cyclic orders. *)
Lemma next_slot d : In d (darts H) -> next L (slot H d) = slot H (clockwise H d).
Proof.
  intros I. pose proof (proj1 (dart_range no_loop d I)) as R. set (v := fst d) in *.
  assert (At : forall s, owner s = v -> exists x, In x (darts H) /\ s = slot H x /\ fst x = v).
  { intros s E. destruct (proj1 (present_slot s)) as (x & ? & ->); [unfold present; now rewrite E|].
    rewrite owner_slot in E; eauto. }
  destruct (At (3 * v)) as (a & A & Ea & Va), (At (3 * v + 1)) as (b & B & Eb & Vb);
    try slot_arithmetic.
  destruct (clockwise_cycle no_loop rotated is_cubic a A) as (Moves & Thrice & Cases).
  assert (Owner : forall x, In x (darts H) -> fst x = v -> owner (slot H x) = owner (slot H a)).
  { intros. rewrite !owner_slot; auto. congruence. }
  assert (First : next L (slot H a) = slot H (clockwise H a)).
  { assert (slot H (clockwise H a) <> slot H a) by (intros ?%slot_injective; auto).
    pose proof (Owner (clockwise H a) ltac:(auto) Va) as O.
    unfold next. rewrite <- Ea, owner_first in *. cbn [spin L layout_of]. unfold spin_of.
    rewrite Eb, Ea, !dart_slot, clockwise_of_eq, <- Ea by auto.
    destruct (Z.eqb_spec (snd (clockwise H a)) (snd b)) as [E|N].
    - replace (clockwise H a) with b by (apply injective_projections; simpl in *; congruence).
      rewrite <- Eb. clear. slot_arithmetic.
    - assert (slot H (clockwise H a) <> slot H b) by (intros E%slot_injective; auto; congruence).
      slot_arithmetic. }
  assert (Second : prev L (slot H a) = slot H (clockwise H (clockwise H a))).
  { destruct (three_slots L (slot H a) (slot H (clockwise H (clockwise H a)))) as [E|[E|E]]; auto;
      rewrite ?First in E; apply slot_injective in E; auto; congruence. }
  destruct (Cases d I (eq_sym Va)) as [E|[E|E]]; rewrite E.
  - easy.
  - now rewrite <- First, next_next.
  - now rewrite <- Second, next_prev, Thrice.
Qed.

(** The slots inherit Euler's formula and the connectivity from the darts. *)
Theorem layout_good k : edge_connected k H -> good k L.
Proof.
  intros Connected.
  assert (Present : forall d, In d (darts H) -> present L (slot H d)).
  { intros. apply present_slot. eauto. }
  constructor.
  - intros s (d & I & ->)%present_slot. rewrite across_slot; auto.
  - intros s (d & I & ->)%present_slot. rewrite !across_slot, reverse_twice; auto.
  - intros s (d & I & ->)%present_slot. rewrite across_slot, !owner_slot; auto using reverse_moves.
  - intros z g Symmetric Even.
    destruct (even_is_cut no_loop is_cubic is_plane (fun d => z (slot H d))
                (fun d => g (prev L (across L (slot H d))))) as [side Cut].
    + intros d I. rewrite <- across_slot; auto.
    + intros d I. rewrite (across_slot (onward H d)) by auto. unfold onward.
      rewrite reverse_twice, <- next_slot, prev_next, Even by auto. apply xorb_comm.
    + exists side. intros s (d & I & ->)%present_slot. rewrite across_slot, !owner_slot; auto.
  - intros side u v cut U%in_vertices V%in_vertices ? ? Listed.
    etransitivity; [apply (Connected side u v U V); congruence|].
    rewrite <- (size_map (fun s => snd (dart_of (view_of H) s)) cut).
    apply size_incl; [apply NoDup_filter, below_distinct|]. intros e [E C]%filter_In.
    destruct (crossing_dart no_loop side e E C) as (d & I & <- & ? & ?). apply in_map_iff.
    exists (slot H d). split; [rewrite dart_slot; auto|].
    apply Listed; rewrite ?across_slot, ?owner_slot; auto.
Qed.
End Cubic.
