(** The edges of G come first in H, so both graphs give them the same slots. Thus each augmentation
    is a layout that fits G. *)

From Cubaug Require Export Numbering.

Lemma position_app (l more : list Z) x : In x l -> position (l ++ more) x = position l x.
Proof.
  induction l as [|y l IH]; [easy|]. cbn [app position]. destruct equal; [easy|].
  intros [|]; [easy|]. now rewrite IH.
Qed.

Lemma ties_are_corners G a b : nested G -> In (a, b) (ties G) -> is_corner G a /\ is_corner G b.
Proof.
  intros [Corners _] ([|c others] & ? & I)%in_flat_map; [easy|].
  apply in_map_iff in I as (x & [= <- <-] & ?).
  split; apply Corners, in_concat; eauto with datatypes.
Qed.

(** A connected graph has no components to nest. *)
Lemma connected_untied k H :
  1 <= k -> edge_connected k H -> loopless H -> cubic H -> nested H -> ties H = [].
Proof.
  intros ? Connected no_loop is_cubic N. destruct (ties H) as [|[[v e] b] more] eqn:E; [easy|].
  assert (2 <= order H).
  { destruct (ties_are_corners H (v, e) b N) as [C _]; [rewrite E; now left|]. destruct e as [e|].
    - apply in_darts in C as [?%(ends_range no_loop) _]. lia.
    - destruct C as [?%is_cubic ?]. lia. }
  destruct N as (_ & _ & _ & number & Numbers & Same). rewrite size_map, E in Numbers.
  destruct (proj1 (Numbers 0)) as (x & X & ?), (proj1 (Numbers 1)) as (y & Y & ?);
    try (unfold size; cbn [length]; lia).
  specialize (Connected (fun v => number v =? 0) x y X Y). rewrite count_none in Connected; [lia|].
  intros i R%in_edge_numbers. pose proof (ends_range no_loop i R).
  rewrite (proj2 (Same (fst (ends H i)) (snd (ends H i)) ltac:(now apply in_vertices)
                    ltac:(now apply in_vertices))); [apply xorb_nilpotent|].
  apply rst_step. rewrite <- surjective_pairing. now apply entry_in.
Qed.

Section Subgraph.
Context {q G H} (G_loopless : loopless G) (Aug : augmentation q G H).

Let no_loop : loopless H. Proof. apply Aug. Qed.
Let is_cubic : cubic H. Proof. apply Aug. Qed.
Let is_plane : plane H. Proof. apply Aug. Qed.
Let rotated : rotates H. Proof. exact (proj1 is_plane). Qed.
Let Sub : subgraph G H. Proof. apply Aug. Qed.
Let H_subcubic : subcubic H. Proof. now apply cubic_subcubic. Qed.
Let S := slotted_of (view_of G) G.
Let L := layout_of H.

Lemma old_darts d : In d (darts G) <-> In d (darts H) /\ snd d < size (edges G).
Proof.
  destruct d as [v e], Sub as (_ & ? & Ends). rewrite !in_darts. specialize (Ends e).
  rewrite in_edge_numbers in Ends. cbn [snd].
  split; intros Old; destruct Ends as [E|E]; rewrite ?E in *; cbn [fst snd] in *; lia.
Qed.

Lemma incident_prefix v : exists more, incident H v = incident G v ++ more.
Proof.
  destruct Sub as (_ & ? & Ends). unfold incident, edge_numbers.
  rewrite (below_prefix (size (edges G))), filter_app by (split; [apply size_nonneg|easy]).
  eexists. f_equal. apply filter_ext_in. intros e [-> | ->]%Ends; [easy|apply orb_comm].
Qed.

(** A vertex of degree 4 rules out every H. *)
Theorem part_subcubic : subcubic G.
Proof.
  intros d [I%H_subcubic _]%old_darts. destruct (incident_prefix (fst d)) as [more E].
  unfold degree, size in *. rewrite E, app_length in I. lia.
Qed.

Lemma same_slot d : In d (darts G) -> slot G d = slot H d.
Proof.
  destruct d as [v e]. intros I%in_incident. unfold slot_of. rewrite !incident_of_eq. cbn [fst snd].
  destruct (incident_prefix v) as [more ->]. now rewrite position_app.
Qed.

Lemma same_reverse d : In d (darts G) -> reverse G d = reverse H d.
Proof.
  intros I. destruct (same_edge (G := H) d (reverse G d)) as [E|]; try easy.
  1,2: apply old_darts; auto using reverse_dart.
  - now rewrite reverse_edge.
  - destruct (reverse_moves G_loopless d I). congruence.
Qed.

Lemma old_slot d : In d (darts H) -> old S (slot H d) = true <-> In d (darts G).
Proof.
  intros I. split.
  - intros (x & X & E)%taken_slot. rewrite same_slot in E by easy.
    apply slot_injective in E as ->; try easy. now apply old_darts.
  - intros. rewrite <- same_slot by easy. now apply (slot_taken part_subcubic).
Qed.

Lemma same_dart s : old S s = true -> dart_of (view_of H) s = dart_of (view_of G) s.
Proof.
  intros (d & I & ->)%taken_slot. rewrite (dart_slot part_subcubic I), same_slot by easy.
  now apply dart_slot, old_darts.
Qed.

Lemma same_spin v : extends G H -> full S v = true -> spin L v = given_spin S v.
Proof.
  intros (_ & _ & _ & Kept & _) Full.
  assert (Old : forall s, owner s = v -> old S s = true)
    by now intros s ?%in_slots_at%(all_in Full).
  cbn [spin given_spin L S layout_of slotted_of]. unfold spin_of.
  rewrite !same_dart by (apply Old; slot_arithmetic).
  destruct (taken_dart G _ (Old _ (owner_first v))) as [I _].
  rewrite !clockwise_of_eq, Kept; try easy. apply part_subcubic in I. cbn [dart_of fst] in *.
  rewrite owner_first in *. assert (O : owner (3 * v + 2) = v) by (clear; slot_arithmetic).
  specialize (Old _ O). cbn [old S slotted_of] in Old. unfold is_taken in Old.
  rewrite O, degree_of_eq in Old. lia.
Qed.

(** Two corners that G ties lie in one region of H. *)
Lemma tied_colours a b colour : 1 <= connectivity q -> extends G H -> colours_regions S L colour ->
  In (a, b) (ties G) -> colour (slot H (dart_at H a)) = colour (slot H (dart_at H b)).
Proof.
  intros K (_ & _ & N & _ & Tied & _) Regions I%Tied. revert I.
  apply (linked_invariant _ (fun d => colour (slot H d))). unfold region_links.
  rewrite (connected_untied _ H K), app_nil_r by (easy || apply Aug).
  assert (Present : forall d, In d (darts H) -> present L (slot H d)).
  { intros. apply present_slot; eauto. }
  intros x y
    [(d & [= <- <-] & I)%in_map_iff|(d & [= <- <-] & [I New]%filter_In)%in_map_iff]%in_app_iff.
  - assert (C : In (clockwise H d) (darts H)) by now apply clockwise_dart.
    rewrite <- across_slot by easy. fold L. rewrite <- (proj1 (Regions _ (Present _ C))).
    now rewrite <- next_slot, prev_next.
  - rewrite <- across_slot by easy. apply (Regions _ (Present _ I)).
    apply not_true_is_false. rewrite old_slot, old_darts by easy. lia.
Qed.

Lemma corner_vertex c :
  is_corner G c -> 0 <= fst c < order G /\ owner (slot H (dart_at H c)) = fst c.
Proof.
  destruct c as [v [e|]]; cbn [is_corner dart_at fst].
  - intros I. split; [apply (dart_range G_loopless _ I)|].
    now apply (owner_slot H_subcubic (d := (v, e))), old_darts.
  - intros [R%in_vertices _]. split; [easy|].
    apply (owner_slot H_subcubic (d := (v, _))), some_dart; try easy.
    destruct Sub. lia.
Qed.

(** H, in slots, meets all that the rules suppose. *)
Theorem augmentation_fits : fits q S L.
Proof.
  pose proof part_subcubic as few.
  constructor; cbn [old mate old_slots old_order beside shut S slotted_of].
  - apply layout_good; try easy. apply Aug.
  - apply Sub.
  - intros s (d & I & ->)%taken_slot. rewrite owner_slot by easy. now apply dart_range.
  - intros s (d & I & ->)%taken_slot. rewrite mate_slot by easy. now apply slot_taken, reverse_dart.
  - intros s (d & I & ->)%taken_slot.
    rewrite mate_slot, !same_slot, same_reverse by auto using reverse_dart.
    now apply across_slot, old_darts.
  - intros s. rewrite darts_of_eq, in_map_iff. split.
    + intros (d & <- & I). now apply slot_taken.
    + intros (d & I & ->)%taken_slot. eauto.
  - intros Induced%Aug s (d & I & ->)%present_slot; try easy. unfold L.
    rewrite across_slot, !owner_slot by auto using reverse_dart. intros.
    apply old_slot, old_darts; try easy. split; [easy|].
    apply in_edge_numbers, Induced; [now apply in_edge_numbers, dart_range|..];
      now destruct (reverse_spec d I) as [-> | ->].
  - intros Extends%Aug v. now apply same_spin.
  - intros Extends%Aug K s w colour ([a b] & I & Beside)%in_flat_map Regions.
    pose proof (tied_colours a b colour K Extends Regions I) as Same.
    destruct (ties_are_corners G a b) as [A B]; [apply Extends|easy|].
    apply in_app_iff in Beside as [Beside|Beside].
    + destruct a as [v [e|]]; [|easy]. destruct Beside as [[= <- <-]|[]].
      rewrite same_slot by easy. destruct (corner_vertex b B). eauto.
    + destruct b as [v [e|]]; [|easy]. destruct Beside as [[= <- <-]|[]].
      rewrite same_slot by easy. destruct (corner_vertex a A). eauto.
  - intros (_ & _ & _ & _ & _ & Closed)%Aug s Shut%member_set_of.
    apply in_flat_map in Shut as ([v [e|]] & I & Slot); [|easy].
    destruct Slot as [<-|[]], (Closed _ I) as [D Old]. rewrite same_slot by easy.
    apply old_darts in D as [D _]. unfold L. rewrite next_slot by easy.
    apply old_slot, old_darts; auto using clockwise_dart.
Qed.
End Subgraph.
