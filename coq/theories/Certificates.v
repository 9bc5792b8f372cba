(** The check of a certificate: facts that hold in every H contradict each other. Version 1 is the
    part of version 2 without its new facts, counts and sums. *)

From Cubaug Require Export Cycles Variables Steps.

Inductive fact :=
  | Theta (P Q R : list Z) | Given (s t : Z) | Walk (a s t : Z) | Bridge (a : Z) | Cut (a b : Z)
  | Arcs (a b : Z) | ExitCut (t a b : Z) | ExitTurn (t s : Z) | SomeExit (a : Z) | Shared (a : Z)
  | Cycle (path : list Z) | Ear (c : Z) (path : list Z) | Company (c s : Z) | Three (c s : Z)
  | Occupied (c : Z) | Enclosed (vertices : list Z) | Follow (stretches : list (Z * Z))
  | Reverse (a b : Z) | Mirror (s t : Z) | Means (x : Z) | Closed (s t : Z).

Record step := { derived : list Z; reasons : list Z; summed : list Z }.
Record certificate := { facts : list fact; variables : list variable; refutation : list step }.

Definition bound_of (X : setting) (D : dictionary) (cycles : shelf cycle) (f : fact) :
  option bound :=
  match f with
  | Theta P Q R => theta X P Q R
  | Given s t => given X s t
  | Walk a s t => walk X a s t
  | Bridge a => bridge X a
  | Cut a b => cut X a b
  | Arcs a b => arcs X a b
  | ExitCut t a b => exit_cut X t a b
  | ExitTurn t s => exit_turn X t s
  | SomeExit a => some_exit X a
  | Shared a => shared X a
  | Cycle _ => Some {| literals := []; least := 0; unless := None |}
  | Ear number path => get c <- fetch cycles number; ear X c path
  | Company number s => get c <- fetch cycles number; company X c s
  | Three number s => get c <- fetch cycles number; three X c s
  | Occupied number => get c <- fetch cycles number; occupied X c
  | Enclosed vertices => enclosed X vertices
  | Follow stretches => follow X stretches
  | Reverse a b => reversal X a b
  | Mirror s t => get l <- turn X s t; Some (clause [l])
  | Means x => lookup (meanings D) x
  | Closed s t => no_stub_after X s t
  end.

Record knowledge := { cycles : shelf cycle; bounds : shelf bound }.

Definition learn (X : setting) (D : dictionary) (K : knowledge) (f : fact) : option knowledge :=
  get b <- bound_of X D (cycles K) f;
  get more <- match f with
              | Cycle path => get c <- make_cycle X path; Some (push (cycles K) c)
              | _ => Some (cycles K)
              end;
  Some {| cycles := more; bounds := push (bounds K) b |}.

Definition take_step (D : dictionary) (known : shelf bound) (s : step) : option (shelf bound) :=
  get ls <- map_checked (literal_of D) (derived s);
  get b <- derive known ls (reasons s) (summed s);
  Some (push known b).

Definition mirrors (fs : list fact) : list (Z * Z) :=
  flat_map (fun f => match f with Mirror s t => [(s, t)] | _ => [] end) fs.

(** The last step must derive a bound that nothing can meet. *)
Definition refute (X : setting) (C : certificate) : option unit :=
  need size (mirrors (facts C)) <=? (if fixed (asked X) then 0 else 1);
  get D <- declare_all X (variables C);
  get K <- fold_checked (learn X D) (facts C) {| cycles := bare; bounds := bare |};
  get known <- fold_checked (take_step D) (refutation C) (bounds K);
  get last <- fetch known (filled known - 1);
  need negb (is_empty (refutation C)) && is_empty (literals last) && (0 <? least last);
  if unless last then None else Some tt.

(** The layout has the turns that the facts choose. *)
Definition as_chosen (L : layout) (fs : list fact) : Prop :=
  forall s t, In (s, t) (mirrors fs) -> spin L (owner s) = (t =? pivot true s).

(** One turn can be chosen, since a layout or else its mirror image has it. *)
Lemma choose_mirror q S L fs : size (mirrors fs) <= (if fixed q then 0 else 1) -> fits q S L ->
  exists L', fits q S L' /\ as_chosen L' fs.
Proof.
  unfold as_chosen, size. intros Few F. destruct (mirrors fs) as [|[s t] more]; [now exists L|].
  destruct (fixed q) eqn:Free, more; cbn [length] in Few; try lia.
  destruct (bool_dec (spin L (owner s)) (t =? pivot true s)); [exists L|exists (mirror L)];
    (split; [auto using mirror_fits|]); intros ? ? [[= <- <-]|[]]; cbn [mirror spin]; lia.
Qed.

Section Sound.
Context {q S L value D} (F : fits q S L) (Describes : describes S L value)
  (Respects : respects D value).
Variable is_drawn : bool.
Let X := setting_of q S is_drawn.

Lemma bound_of_sound fs cs f b : as_chosen L fs -> In f fs -> each_on cs (genuine S) ->
  bound_of X D cs f = Some b -> satisfied value b.
Proof.
  intros Chosen I Genuine. destruct f; cbn [bound_of];
    try (destruct fetch as [found|] eqn:Found; [apply Genuine in Found as (ps & ? & ->)|easy]).
  - apply (theta_sound F Describes).
  - apply (given_sound F Describes).
  - apply (walk_sound F Describes).
  - apply (bridge_sound F Describes).
  - apply (cut_sound F Describes).
  - apply (arcs_sound F Describes).
  - apply (exit_cut_sound F Describes).
  - apply (exit_turn_sound Describes).
  - apply (some_exit_sound F Describes).
  - apply (shared_sound F Describes).
  - now intros [= <-].
  - now apply (ear_sound F Describes).
  - now apply (company_sound F Describes).
  - now apply (three_sound F Describes).
  - now apply (occupied_sound F Describes).
  - apply (enclosed_sound F).
  - apply (follow_sound F Describes).
  - apply (reversal_sound F Describes).
  - unfold turn. destruct (_ && _); [|easy]. intros [= <-]. apply clause_satisfied.
    cbn [existsb]. unfold holds, turning. cbn [fst snd]. rewrite !Describes by easy. cbn [truth].
    rewrite (Chosen s t); [now destruct (t =? _)|]. apply in_flat_map. exists (Mirror s t). simpl.
    auto.
  - apply Respects.
  - apply (no_stub_after_sound F Describes).
Qed.

Let true_knowledge K := each_on (cycles K) (genuine S) /\ each_on (bounds K) (satisfied value).

Lemma learn_sound fs K f later : as_chosen L fs -> In f fs -> true_knowledge K ->
  learn X D K f = Some later -> true_knowledge later.
Proof.
  unfold learn. intros Chosen I [Cycles Bounds] Passed.
  destruct bound_of as [b|] eqn:Bound; [|easy]. apply (bound_of_sound fs) in Bound; try easy.
  destruct f; try (injection Passed as <-; split; [easy|now apply each_on_push]).
  destruct make_cycle eqn:Made; [|easy]. apply (make_cycle_sound F) in Made.
  injection Passed as <-. split; now apply each_on_push.
Qed.

Lemma all_satisfied C K known : as_chosen L (facts C) ->
  fold_checked (learn X D) (facts C) {| cycles := bare; bounds := bare |} = Some K ->
  fold_checked (take_step D) (refutation C) (bounds K) = Some known ->
    each_on known (satisfied value).
Proof.
  intros Chosen Learnt. apply (fold_checked_keeps (fun known => each_on known (satisfied value))).
  - unfold take_step. intros before s after _ ? Passed. passed Passed.
    eauto using each_on_push, derive_sound.
  - apply (fold_checked_keeps true_knowledge) in Learnt; [apply Learnt|eauto using learn_sound|].
    split; apply each_on_bare.
Qed.
End Sound.

(** No layout fits a question with a certificate. *)
Theorem refute_sound q S is_drawn C L :
  refute (setting_of q S is_drawn) C = Some tt -> ~ fits q S L.
Proof.
  unfold refute. destruct (_ <=? _) eqn:Few; [|easy].
  destruct declare_all as [D|] eqn:Declared; [|easy].
  destruct (fold_checked (learn _ _)) as [K|] eqn:Learnt; [|easy].
  destruct (fold_checked (take_step _)) as [known|] eqn:Stepped; [|easy].
  destruct fetch as [[[|] many [|]]|] eqn:Last; cbn [literals least unless is_empty];
    rewrite ?andb_false_r; try easy; destruct (_ && _) eqn:Empty; try easy.
  intros _ (L' & F & Chosen)%(choose_mirror _ _ _ (facts C)); [|now apply Z.leb_le].
  destruct (counts_have_values S L' _ _ _ Declared) as (value & Describes & Respects).
  pose proof (all_satisfied F Describes Respects _ _ _ _ Chosen Learnt Stepped _ _ Last eq_refl).
  assert (many <= 0) by assumption. lia.
Qed.
