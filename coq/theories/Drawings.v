(** Checks that a graph is loopless, that its rotation is plane, and that its nesting is a tree. *)

From Cubaug Require Export Views.

Definition is_loopless (G : graph) : bool :=
  (0 <=? order G) &&
  forallb (fun '(u, v) => within (order G) u && within (order G) v && negb (u =? v)) (edges G).

Lemma is_loopless_sound G : is_loopless G = true -> loopless G.
Proof.
  intros [? All]%andb_prop. split; [lia|]. intros u v I%(all_in All). unfold within in I. lia.
Qed.

(** This comes before any pass over the vertices, since a short record can claim a huge order. *)
Definition has_rows (G : graph) : bool :=
  match rotation G with Some rows => size rows =? order G | None => false end.

Definition lists_each_edge (V : view) (v : Z) : bool :=
  (size (around_of V v) =? degree_of V v) && forallb (contains (around_of V v)) (incident_of V v).

Record drawing := { faces : partition dart; components : partition Z }.
Definition drawing_of (G : graph) : drawing :=
  {| faces := partition_by (face_links G); components := partition_by (edges G) |}.

Definition draw (V : view) (G : graph) : option drawing :=
  need has_rows G && forallb (lists_each_edge V) (vertices G);
  let faces := partition_by (face_links_of V G) in
  let components := partition_by (edges G) in
  let walks := count (is_root faces) (darts_of V G) in
  let lone := count (fun v => degree_of V v =? 0) (vertices G) in
  need order G - size (edges G) + walks + lone =? 2 * count (is_root components) (vertices G);
  Some {| faces := faces; components := components |}.

Lemma count_components G : loopless G ->
  has_classes (vertices G) (edges G) (count (is_root (partition_by (edges G))) (vertices G)).
Proof.
  intros L. apply count_roots; [apply below_distinct|]. intros u v ?%L. now rewrite !in_vertices.
Qed.

(** A rotation that passes is plane. *)
Theorem draw_sound G D : loopless G -> draw (view_of G) G = Some D -> plane G /\ D = drawing_of G.
Proof.
  intros L Passed. unfold draw in Passed. rewrite face_links_of_eq, darts_of_eq in Passed.
  passed Passed. split; [|easy].
  assert (R : rotates G).
  { intros v I. assert (Row : lists_each_edge (view_of G) v = true) by eauto using all_in.
    unfold lists_each_edge in Row. autorewrite with views in Row. apply andb_prop in Row as [? All].
    apply NoDup_Permutation_bis; [apply incident_distinct|unfold degree, size in *; lia|].
    now intros e ?%(all_in All)%contains_iff. }
  split; [easy|]. eexists _, _. split; [|split; [now apply count_components|]].
  - apply count_roots; [now apply darts_distinct|]. intros x y (d & [= <- <-] & I)%in_map_iff.
    split; [easy|now apply onward_dart].
  - cbv zeta.
    rewrite (count_ext (fun v => degree G v =? 0) (fun v => degree_of (view_of G) v =? 0)).
    + now apply Z.eqb_eq.
    + intros. now rewrite degree_of_eq.
Qed.

Definition has_corner (V : view) (G : graph) (c : corner) : bool :=
  match c with
  | (v, Some e) => contains (incident_of V v) e
  | (v, None) => within (order G) v && (degree_of V v =? 0)
  end.

Lemma has_corner_sound G c : has_corner (view_of G) G c = true -> is_corner G c.
Proof.
  destruct c as [v [e|]]; unfold has_corner; autorewrite with views; intros C; simpl.
  - now apply in_incident, contains_iff.
  - rewrite in_vertices. unfold within in C. lia.
Qed.

Definition is_nested (V : view) (G : graph) (D : drawing) : bool :=
  let tied := map (fun tie => (fst (fst tie), fst (snd tie))) (ties G) in
  let joined := fold_right merge (components D) tied in
  forallb (has_corner V G) (concat (shared_faces G)) &&
  forallb (together joined 0) (vertices G) &&
  (count (is_root (components D)) (vertices G) =? Z.min (order G) (size tied + 1)).

(** More links can be merged into a partition that is known already. *)
Lemma merged_links {T} `{Key T} (links more : list (T * T)) x y :
  together (fold_right merge (partition_by links) more) x y = true -> linked (links ++ more) x y.
Proof.
  unfold partition_by. rewrite <- fold_right_app. intros L%together_iff%same_root.
  eapply linked_incl, L. intros link. rewrite !in_app_iff. tauto.
Qed.

(** A nesting that passes is a tree. *)
Theorem is_nested_sound G : loopless G -> is_nested (view_of G) G (drawing_of G) = true -> nested G.
Proof.
  intros L [[Corners Joined]%andb_prop Count%Z.eqb_eq]%andb_prop. split; [|split].
  - intros c C%(all_in Corners). now apply has_corner_sound.
  - intros u v U%(all_in Joined)%merged_links V%(all_in Joined)%merged_links.
    eapply rst_trans; [apply rst_sym, U|apply V].
  - pose proof (count_components G L) as C. cbn [components drawing_of] in Count.
    now rewrite Count in C.
Qed.
