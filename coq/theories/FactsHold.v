(** Each clause of Facts.v holds in every layout that fits G. *)

From Cubaug Require Export Facts.

Section FactsHold.
Context {q S L value} (F : fits q S L) (Describes : describes S L value) (is_drawn : bool).

Let X := setting_of q S is_drawn.
Notation holds := (holds value).
Notation sound rule := (forall found, rule = Some found -> satisfied value found).

Ltac check_passed :=
  intros found Passed; cbn [X setting_of asked slots parts] in Passed; passed Passed.
Ltac as_clause := apply clause_satisfied; cbn [existsb]; rewrite ?holds_opposite.

Lemma holds_reach a b : holds (reach a b) = (face L a =? face L (prev L b)).
Proof. now apply (Describes (Reach a b)). Qed.

Lemma holds_exit t s : holds (exit t s) = true <-> next L t = s /\ @departs S L s.
Proof.
  change (holds (exit t s)) with (value (Exit t s)). rewrite Describes by easy. unfold departs.
  cbn [truth]. rewrite <- together_iff. lia.
Qed.

Lemma holds_turning s t : owner t = owner s -> t <> s -> holds (turning s t) = (next L s =? t).
Proof.
  intros Same ?. unfold Bounds.holds, turning, next. cbn [fst snd]. rewrite !Describes by easy.
  pose proof (pivot_moves true s). pose proof (pivot_cases true s t Same). cbn [truth negb] in *.
  destruct (spin L (owner s)); compare_all; try easy; lia.
Qed.

Lemma holds_turn s t l : turn X s t = Some l -> holds l = (next L s =? t).
Proof. unfold turn. intros Passed. passed Passed. apply holds_turning; lia. Qed.

Lemma slot_owner s : is_slot X s = true -> 0 <= owner s < old_order S.
Proof. intros R%within_iff. change (old_order X) with (old_order S) in R. slot_arithmetic. Qed.

Lemma slot_present s : is_slot X s = true -> present L s.
Proof. intros. now apply (present_below F), slot_owner. Qed.

Lemma face_mate s : old S s = true -> face L (prev L s) = face L (mate S s).
Proof. intros O. rewrite <- (old_across _ _ _ F s O). now apply face_across, (present_old F). Qed.

Lemma drawn_spec N : drawn X = Some N -> fixed q = true /\ N = nesting_of S.
Proof. cbn. intros Passed. now passed Passed. Qed.

Theorem given_sound s t : sound (given X s t).
Proof.
  unfold given. destruct (drawn X) eqn:Drawn; [|easy]. apply drawn_spec in Drawn as [Fixed _].
  check_passed. as_clause. erewrite holds_turn by eassumption. unfold next.
  rewrite (fits_rotation _ _ _ F) by easy. lia.
Qed.

Theorem no_stub_after_sound s t : sound (no_stub_after X s t).
Proof.
  unfold no_stub_after. destruct (drawn X) eqn:Drawn; [|easy].
  apply drawn_spec in Drawn as [Fixed _]. check_passed. as_clause.
  erewrite holds_turn by eassumption. pose proof (fits_closed _ _ _ F Fixed s).
  destruct (Z.eqb_spec (next L s) t) as [<-|]; [lia|easy].
Qed.

Theorem walk_sound a s t : sound (walk X a s t).
Proof.
  unfold walk. destruct turn as [l|] eqn:Turn; [|easy]. apply holds_turn in Turn.
  assert (next L s = t -> face L (prev L t) = face L s) by (intros <-; now rewrite prev_next).
  destruct (Z.eqb_spec s a) as [<-|]; check_passed; as_clause; rewrite !holds_reach; [lia|].
  rewrite face_mate, (mate_twice F) by (easy || now apply F). lia.
Qed.

Theorem bridge_sound a : sound (bridge X a).
Proof.
  unfold bridge. check_passed. as_clause. assert (P : present L a) by now apply slot_present.
  rewrite holds_reach, face_across by easy. pose proof (no_bridge F a ltac:(lia) P). lia.
Qed.

Lemma two_edges_spec a b : two_edges X a b = true ->
  is_slot X a = true /\ is_slot X b = true /\ (old S a = true -> across L a <> b) /\
  (across L a <> b -> face L a = face L (prev L b) -> face L b <> face L (prev L a)).
Proof.
  unfold two_edges. cbn [X setting_of asked slots]. intros. split_ands. do 2 (split; [easy|]).
  split.
  - intros O. rewrite (old_across _ _ _ F a O). lia.
  - rewrite !face_across by now apply slot_present.
    apply (no_two_cut F); try lia; now apply slot_present.
Qed.

Theorem cut_sound a b : sound (cut X a b).
Proof.
  unfold cut. destruct two_edges eqn:Two; [|easy].
  apply two_edges_spec in Two as (A & B & Old & Cut).
  check_passed. as_clause. rewrite !holds_reach. enough (across L a <> b) by lia.
  intros E. apply Old; [|easy]. subst b. rewrite (old_across_eq F) in * by now apply slot_present.
  destruct (induced q) eqn:Induced; [|lia].
  apply (fits_induced _ _ _ F Induced); [now apply slot_present|now apply slot_owner..].
Qed.

Theorem arcs_sound a b : sound (arcs X a b).
Proof.
  unfold arcs. destruct two_edges eqn:Two; [|easy].
  apply two_edges_spec in Two as (_ & _ & Old & Cut).
  check_passed. as_clause. rewrite !holds_reach.
  rewrite (face_mate (mate S b)), (mate_twice F), <- face_mate by (easy || now apply F). lia.
Qed.

Theorem exit_cut_sound t a b : sound (exit_cut X t a b).
Proof.
  unfold exit_cut. destruct two_edges eqn:Two; [|easy].
  apply two_edges_spec in Two as (_ & _ & _ & Cut).
  check_passed. as_clause. rewrite !holds_reach. destruct (holds (exit t a)) eqn:E; [|easy].
  apply holds_exit in E as (_ & _ & Apart). enough (across L a <> b) by lia.
  intros <-. now apply Apart, eq_sym, together_iff.
Qed.

Theorem exit_turn_sound t s : sound (exit_turn X t s).
Proof.
  unfold exit_turn. check_passed. as_clause. erewrite (holds_turn t s l) by eassumption.
  pose proof (fun E => proj1 (proj1 (holds_exit t s) E)). lia.
Qed.

Lemma departs_listed may_precede s : @departs S L s -> may_precede (prev L s) = true ->
  exists l, In l (exits_at X may_precede (owner s)) /\ holds l = true.
Proof.
  intros Departs ?. exists (exit (prev L s) s). split; [|now apply holds_exit; rewrite next_prev].
  apply in_flat_map. exists s. split.
  - apply filter_In. split; [now apply in_slots_at|apply negb_true_iff, Departs].
  - apply (in_map (fun t => exit t s)), filter_In. split; [|easy]. unfold prev.
    destruct spin; simpl; auto.
Qed.

Theorem some_exit_sound a : sound (some_exit X a).
Proof.
  unfold some_exit. check_passed. apply clause_by_contradiction. intros Fail.
  apply (component_departs F (owner a)); [lia|now apply slot_owner|lia|].
  intros s _ Part%same_root%in_class_of Departs.
  destruct (departs_listed (fun _ => true) s Departs eq_refl) as (l & ? & Holds).
  rewrite Fail in Holds; [easy|]. apply in_flat_map. eauto.
Qed.

Lemma has_neighbour_spec s : fixed q = true -> 1 <= connectivity q ->
  has_neighbour X (nesting_of S) s = true -> exists w, @neighbour S L s w.
Proof.
  unfold has_neighbour. cbn [nesting_of walks neighbours]. intros Fixed K.
  destruct lookup as [w|] eqn:Found; [|easy]. intros Apart%negb_true_iff%not_true_iff_false.
  apply table_of_some, in_map_iff in Found as ([c ?] & [= Walk ->] & Beside).
  pose proof (fun colour => fits_nesting _ _ _ F Fixed K c w colour Beside) as Region.
  exists w. split; [now apply (Region (fun _ => true))|]. split; [now rewrite <- together_iff|].
  intros colour Regions. rewrite <- (colour_walk F Fixed colour c s Regions Walk). now apply Region.
Qed.

Theorem shared_sound a : sound (shared X a).
Proof.
  unfold shared. destruct (drawn X) eqn:Drawn; [|easy]. apply drawn_spec in Drawn as [Fixed ->].
  check_passed. apply clause_by_contradiction. intros Fail.
  destruct (has_neighbour_spec a) as [w Neighbour]; [easy|lia|easy|].
  apply (walk_departs F Fixed a w); [lia|easy..|]. intros s _ Walk%same_root%in_class_of Departs.
  set (c := @settle S L (prev L s)) in *.
  destruct (departs_listed (fun t => (t =? c) || negb (old S t)) s Departs) as (l & ? & Holds).
  { unfold c, settle. destruct (old S (prev L s)); lia. }
  rewrite Fail in Holds; [easy|]. apply in_flat_map. exists c. split; [easy|].
  unfold c at 2. now rewrite owner_settle, owner_prev.
Qed.

Lemma in_ways_out inside s : In s (ways_out X inside) <->
  In (owner s) inside /\ ~ (old S s = true /\ In (owner (across L s)) inside).
Proof.
  unfold ways_out. rewrite filter_In, in_slots, <- (member_set_of inside (owner (across L s))).
  cbn [X setting_of slots]. destruct (old S s) eqn:O; [rewrite (old_across _ _ _ F s O)|];
    apply and_iff_compat_l; lia.
Qed.

(** The ways out are too few for a cut, so H has no other vertex. *)
Theorem enclosed_sound vertices : sound (enclosed X vertices).
Proof.
  unfold enclosed. generalize (once_each vertices) as inside. intros inside. check_passed. exfalso.
  pose proof (fits_order _ _ _ F).
  assert (Range : forall v, In v inside -> 0 <= v < old_order S).
  { intros v I. apply within_iff. eapply all_in; eassumption. }
  assert (All : forall w, 0 <= w < span L -> In w inside).
  { intros w W. destruct (contains inside w) eqn:Outside; [now apply contains_iff|].
    enough (connectivity q <= size (ways_out X inside)) by lia.
    assert (I : In (hd 0 inside) inside) by (destruct inside; [easy|now left]).
    apply (no_small_cut _ _ F (contains inside) (hd 0 inside) w); try easy.
    - apply Range in I. lia.
    - now apply contains_iff.
    - intros s _ ?%contains_iff ?. apply in_ways_out. split; [easy|]. intros [_ ?%contains_iff].
      congruence. }
  destruct (Z_lt_dec (size inside) (old_order S)) as [(w & ? & [])%pigeonhole|]; [apply All; lia|].
  (* All of H is inside, so the ways out are stubs, and each is joined to another. *)
  assert (I : In (entry (ways_out X inside) 0 0) (ways_out X inside)) by (apply entry_in; lia).
  set (s := entry _ _ _) in I. pose proof (proj1 (in_ways_out _ _) I) as [Here Way].
  pose proof (present_below F s (Range _ Here)) as P.
  pose proof (All _ (present_across _ _ F s P)) as There.
  destruct (induced q) eqn:Induced.
  - apply Way. split; [|easy]. apply (fits_induced _ _ _ F Induced s P); now apply Range.
  - enough (2 <= size (ways_out X inside)) by lia. apply (size_incl [s; across L s]).
    + pose proof (across_moves _ _ F s P). repeat constructor; simpl; intuition congruence.
    + intros t [<-|[<-|[]]]; [easy|]. apply in_ways_out. rewrite (old_across_eq F s P). tauto.
Qed.

Lemma stretch_spec a b l :
  stretch X (a, b) = Some l -> holds l = true -> face L a = face L (prev L b).
Proof.
  unfold stretch. destruct (owner a =? owner b); intros Passed.
  - rewrite (holds_turn a b l Passed). intros <-%Z.eqb_eq. now rewrite prev_next.
  - passed Passed. rewrite holds_reach. lia.
Qed.

Lemma face_end_spec stretches : forall a b last kept,
  face_end X b stretches = Some last -> map_checked (stretch X) ((a, b) :: stretches) = Some kept ->
  (forall l, In l kept -> holds l = true) -> face L a = face L (prev L last).
Proof.
  induction stretches as [|[c d] rest IH]; intros a b last kept End Kept Hold.
  - cbn [map_checked] in Kept. passed Kept. injection End as <-.
    eapply stretch_spec; eauto with datatypes.
  - remember ((c, d) :: rest) as later in Kept. cbn [map_checked] in Kept. passed Kept. subst later.
    cbn [face_end X setting_of slots] in End. passed End.
    erewrite (stretch_spec a b), face_mate by eauto with datatypes.
    replace (mate S b) with c by lia. eapply IH; eauto with datatypes.
Qed.

Theorem follow_sound stretches : sound (follow X stretches).
Proof.
  destruct stretches as [|[a b] rest]; [easy|]. unfold follow. check_passed.
  apply clause_by_contradiction. intros Fail. pose proof (Fail _ (or_introl eq_refl)) as Last.
  rewrite holds_reach in Last. apply Z.eqb_neq in Last. eapply Last, face_end_spec; try eassumption.
  intros x I. apply negb_false_iff. rewrite <- holds_opposite. apply Fail. right.
  now apply in_once_each, in_map.
Qed.

Theorem reversal_sound a b : sound (reversal X a b).
Proof.
  unfold reversal. check_passed. as_clause. rewrite !holds_reach.
  rewrite (face_mate (mate S a)), (mate_twice F), <- face_mate by (easy || now apply F). lia.
Qed.
End FactsHold.
