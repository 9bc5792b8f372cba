(** The check of a yes: H, with its rotation, is an augmentation of G. *)

From Cubaug Require Export Drawings.
From Cubaug Require Import Connectivity.

Definition same_ends (a b : Z * Z) : bool :=
  (fst a =? fst b) && (snd a =? snd b) || (fst a =? snd b) && (snd a =? fst b).

Section Checks.
Variables (q : question) (G H : graph) (VG VH : view).

Definition is_subgraph : bool :=
  (order G <=? order H) && (size (edges G) <=? size (edges H)) &&
  forallb (fun e => same_ends (ends_of VH e) (ends_of VG e)) (edge_numbers G).

Definition new_edges : list (Z * Z) := skipn (length (edges G)) (edges H).

Definition is_induced : bool :=
  let old_edges := size (edges G) in
  forallb (fun e => (e <? old_edges) ||
                    (order G <=? Z.max (fst (ends_of VH e)) (snd (ends_of VH e))))
    (edge_numbers H).

(** A record promises this too, though it is no part of being an augmentation: a new edge is
    parallel to another only where k = 3 turns a double edge into the triple edge. *)
Definition adds_no_parallel : bool :=
  (connectivity q =? 3) && ((2 <? order H) || (2 <=? size (edges G))) ||
  forallb (fun '(u, v) => count (contains (incident_of VH u)) (incident_of VH v) =? 1) new_edges.

(** One number for the two faces beside an edge. *)
Definition code_of_sides (D : drawing) (base : Z) (d : dart) : Z :=
  let code (f : dart) := 2 * snd f + Z.b2z (fst f =? fst (ends_of VH (snd f))) in
  code (root (faces D) d) * base + code (root (faces D) (reverse_of VH d)).

Definition is_connected (D : drawing) : bool :=
  let k := connectivity q in
  let all_darts := darts_of VH H in
  (k <=? 3) &&
  ((k <? 1) || (0 <? order H) && forallb (together (components D) 0) (vertices H)) &&
  ((k <? 2) || forallb (fun d => negb (together (faces D) d (reverse_of VH d))) all_darts) &&
  ((k <? 3) || distinct (map (code_of_sides D (size all_darts)) all_darts)).

Definition keeps_rotation : bool :=
  forallb (fun d => negb (degree_of VG (fst d) =? 3) ||
                    (snd (clockwise_of VH d) =? snd (clockwise_of VG d))) (darts_of VG G).

Definition dart_at_of (c : corner) : dart :=
  match c with (v, Some e) => (v, e) | (v, None) => (v, hd 0 (around_of VH v)) end.

Definition erased_links : list (dart * dart) :=
  let old_edges := size (edges G) in
  map (fun d => (d, reverse_of VH d)) (filter (fun d => old_edges <=? snd d) (darts_of VH H)) ++
  map (fun tie => (dart_at_of (fst tie), dart_at_of (snd tie))) (ties H).

Definition keeps_nesting (D : drawing) : bool :=
  is_empty (ties G) ||
  let regions := fold_right merge (faces D) erased_links in
  forallb (fun '(a, b) => together regions (dart_at_of a) (dart_at_of b)) (ties G).

Definition avoids (c : corner) : bool :=
  has_corner VG G c &&
  match c with (v, Some e) => snd (clockwise_of VH (v, e)) <? size (edges G) | _ => false end.

Definition is_extension (D : drawing) : bool :=
  match draw VG G with
  | Some given =>
      is_nested VG G given && keeps_rotation && keeps_nesting D && forallb avoids (closed G)
  | None => false
  end.

Definition is_augmentation : bool :=
  is_loopless G && is_loopless H && has_rows H &&
  forallb (fun v => degree_of VH v =? 3) (vertices H) && is_subgraph && adds_no_parallel &&
  (negb (induced q) || is_induced) &&
  match draw VH H with
  | Some D =>
      is_connected D &&
      (negb (fixed q) && is_empty (shared_faces H) || is_nested VH H D) &&
      (negb (fixed q) || is_extension D)
  | None => false
  end.
End Checks.

Definition check_yes (q : question) (G H : graph) : bool :=
  is_augmentation q G H (view_of G) (view_of H).

Lemma is_subgraph_sound G H : is_subgraph G H (view_of G) (view_of H) = true -> subgraph G H.
Proof.
  intros [Sizes All]%andb_prop. repeat split; try lia. intros e E%(all_in All).
  rewrite !ends_of_eq in E. unfold same_ends in E. destruct (ends H e), (ends G e). simpl in *.
  rewrite !pair_equal_spec. lia.
Qed.

Lemma is_induced_sound G H : is_induced G H (view_of H) = true -> induced_in G H.
Proof.
  intros All e I. pose proof (all_in All I) as E. cbv beta in E. rewrite ends_of_eq in E.
  rewrite in_edge_numbers in *. lia.
Qed.

Lemma is_connected_sound q H : loopless H -> rotates H -> cubic H ->
  is_connected q H (view_of H) (drawing_of H) = true -> edge_connected (connectivity q) H.
Proof.
  intros L R C [[[? One]%andb_prop Two]%andb_prop Three]%andb_prop. rewrite darts_of_eq in *.
  apply connected_by_faces; try easy; [lia|..]; intros K.
  - apply orb_prop in One as [|[_ All]%andb_prop]; [lia|].
    intros u v U%(all_in All)%together_iff V%(all_in All)%together_iff. apply same_root.
    exact (eq_trans (eq_sym U) V).
  - apply orb_prop in Two as [|All]; [lia|]. intros d E%(all_in All) Same%together_iff.
    rewrite reverse_of_eq in E. cbn [faces drawing_of] in E. now rewrite Same in E.
  - apply orb_prop in Three as [|D%distinct_sound]; [lia|]. intros a b A B [= E E'].
    apply (distinct_map _ _ _ _ D A B). unfold code_of_sides. cbn [faces drawing_of].
    now rewrite !reverse_of_eq, E, E'.
Qed.

Lemma dart_at_of_eq H c : dart_at_of (view_of H) c = dart_at H c.
Proof. destruct c as [v [e|]]; unfold dart_at_of; now rewrite ?around_of_eq. Qed.

Lemma erased_links_eq G H : face_links H ++ erased_links G H (view_of H) = region_links G H.
Proof.
  unfold region_links, erased_links. rewrite darts_of_eq.
  do 2 f_equal; apply map_ext; intros; now rewrite ?reverse_of_eq, ?dart_at_of_eq.
Qed.

Lemma is_extension_sound G H : loopless G -> nested H ->
  is_extension G H (view_of G) (view_of H) (drawing_of H) = true -> extends G H.
Proof.
  unfold is_extension. intros L N. destruct draw as [D|] eqn:Drawn; [|easy].
  apply draw_sound in Drawn as [P ->]; [|easy].
  intros [[[Nested Turns]%andb_prop Nesting]%andb_prop Closed]%andb_prop.
  apply (is_nested_sound G L) in Nested.
  do 3 (split; [easy|]). split; [|split].
  - unfold keeps_rotation in Turns. rewrite darts_of_eq in Turns. intros d E%(all_in Turns) ?.
    autorewrite with views in E. apply injective_projections; [easy|lia].
  - intros a b I. apply orb_prop in Nesting as [|All]; [now destruct (ties G)|].
    apply (all_in All), merged_links in I. now rewrite erased_links_eq, !dart_at_of_eq in I.
  - intros c [Corner Old]%(all_in Closed)%andb_prop. split; [now apply has_corner_sound|].
    destruct c as [v [e|]]; [|easy]. rewrite clockwise_of_eq in Old. now apply Z.ltb_lt.
Qed.

(** What passes is an augmentation. *)
Theorem check_yes_sound q G H : check_yes q G H = true -> augmentation q G H.
Proof.
  unfold check_yes, is_augmentation. intros [Plain Rest]%andb_prop. split_ands.
  assert (LG : loopless G) by now apply is_loopless_sound.
  assert (LH : loopless H) by now apply is_loopless_sound.
  assert (C : cubic H).
  { intros v I. rewrite <- degree_of_eq. apply Z.eqb_eq. revert v I. now apply forallb_forall. }
  destruct draw as [D|] eqn:Drawn; [|easy]. apply draw_sound in Drawn as [P ->]; [|easy].
  split_ands. do 3 (split; [easy|]). split; [|split; [|split]].
  - now apply (is_connected_sound q H LH (proj1 P)).
  - now apply is_subgraph_sound.
  - intros I. rewrite I in *. now apply is_induced_sound.
  - intros F. rewrite F in *. apply is_extension_sound; try easy. now apply is_nested_sound.
Qed.
