(** The direct reasons for a no. A vertex of degree 4 rules out every H. In any other graph, a cubic
    component, a vertex that is shut in or a K(3,3) is turned into a certificate,
    so it needs no proof of its own. *)

From Cubaug Require Export Certificates Drawings Numbering.
From Cubaug Require Import Subgraphs.

Inductive kind := Degree | ShutIn | CubicComponent | Nonplanar | NoAssignment | OtherKind.
Record reason := { kind_of : kind; named_vertices : list Z; named_edges : list Z }.

Section Reasons.
Variables (q : question) (G : graph) (V : view).

Definition is_subcubic : bool := forallb (fun d => degree_of V (fst d) <=? 3) (darts_of V G).

Definition certifies (C : certificate) : bool :=
  is_subcubic &&
  let is_drawn := fixed q && match draw V G with Some D => is_nested V G D | None => false end in
  if refute (setting_of q (slotted_of V G) is_drawn) C then true else false.

Definition has_high_degree (vs : list Z) : bool :=
  negb is_subcubic && forallb (fun v => 3 <? degree_of V v) vs.

Definition is_cubic_component (vs : list Z) : bool :=
  let inside := once_each vs in
  let set := set_of inside in
  let inner_degree v := count (fun e => member set (fst (reverse_of V (v, e)))) (incident_of V v) in
  (1 <=? connectivity q) && (size inside <? order G) &&
    forallb (fun v => (degree_of V v =? 3) && (inner_degree v =? 3)) inside.

Definition enclosure (vs : list Z) : certificate :=
  {| facts := [Enclosed vs]; variables := []; refutation := [Build_step [] [] [0]] |}.

(** Both turns at a vertex would put a stub into a closed corner. *)
Definition no_turn_left (v : Z) : certificate :=
  let s := 3 * v in
  let other := if degree_of V v =? 2 then Closed (s + 1) (s + 2) else Closed s (s + 1) in
  {| facts := [Closed s (s + 2); other];
     variables := []; refutation := [Build_step [] [0] [1]] |}.

Definition is_closed_all_around (v : Z) : bool :=
  existsb (fun c : corner => (fst c =? v) && if snd c then false else true) (closed G).

Definition is_closed_after (v e : Z) : bool :=
  existsb (fun c : corner => match c with (w, Some f) => (w =? v) && (f =? e) | _ => false end)
    (closed G).

(** Beside a vertex of degree 4 no certificate passes, and the corners are looked up. *)
Definition is_shut_in (v : Z) : bool :=
  fixed q && is_closed_all_around v || certifies (no_turn_left v) ||
  negb is_subcubic && (0 <? degree_of V v) && (degree_of V v <? 3) &&
  forallb (is_closed_after v) (incident_of V v).

Section Kuratowski.
Variables (chosen : table Z bool) (fuel : nat).

Definition chosen_at (v : Z) : list Z := filter (member chosen) (incident_of V v).

(** The darts from d along the chosen edges, up to the next branch vertex. *)
Fixpoint thread (steps : nat) (d : dart) : list dart :=
  let v := fst (reverse_of V d) in
  match steps, chosen_at v with
  | S fewer, [e; f] => d :: thread fewer (v, if e =? snd d then f else e)
  | _, _ => [d]
  end.

Definition threads (v : Z) : list (list dart) := map (fun e => thread fuel (v, e)) (chosen_at v).
Definition far_end (path : list dart) : Z := fst (reverse_of V (last path (0, 0))).
Definition far_ends (v : Z) : list Z := map far_end (threads v).
Definition lists_just (found wanted : list Z) : bool :=
  (size found =? size wanted) && forallb (contains found) wanted.

Definition is_k5 (branches : list Z) : bool :=
  (size branches =? 5) && forallb (fun v => lists_just (v :: far_ends v) branches) branches.

Definition k33_sides (branches : list Z) : option (list Z * list Z) :=
  need size branches =? 6;
  let side := far_ends (hd 0 branches) in
  let rest := filter (fun v => negb (contains side v)) branches in
  need (size side =? 3) && (size rest =? 3) &&
    forallb (fun v => lists_just (far_ends v) rest) side &&
       forallb (fun v => lists_just (far_ends v) side) rest;
  Some (side, rest).

Definition slots_between (u v : Z) : list Z :=
  map (slot_of V) (hd [] (filter (fun path => far_end path =? v) (threads u))).

(** Any two of a, b and c are the ends of a theta through x, y and z. So they see these in opposite
    orders, which three vertices cannot do. The variable is the order at a. *)
Definition three_thetas (sides : list Z * list Z) : certificate :=
  match sides with
  | ([a; b; c], [x; y; z]) =>
      let route u via v := slots_between u via ++ slots_between via v in
      let thetas one other :=
        map (fun '(u, v) => Theta (route u one v) (route u other v) (route u z v))
          [(a, b); (a, c); (b, c)] in
      {| facts := thetas x y ++ thetas y x;
         variables := [TurnOf (hd 0 (slots_between a x)) (hd 0 (slots_between a y))];
         refutation := [Build_step [-1] [0; 1] [5]; Build_step [] [6; 3; 4] [2]] |}
  | _ => enclosure []
  end.
End Kuratowski.

Definition is_nonplanar (es : list Z) : bool :=
  let chosen := set_of es in
  let touched := once_each (flat_map (fun e => [fst (ends_of V e); snd (ends_of V e)]) es) in
  let branches := filter (fun v => negb (size (chosen_at chosen v) =? 2)) touched in
  match k33_sides chosen (length es) branches with
  | Some sides => negb is_subcubic || certifies (three_thetas chosen (length es) sides)
  | None => negb is_subcubic && is_k5 chosen (length es) branches
  end.

(** Whether the reason holds, or [None] if it is no evidence by itself. *)
Definition check_reason (r : reason) : option bool :=
  let (vs, es) := (named_vertices r, named_edges r) in
  if forallb (within (order G)) vs && forallb (within (size (edges G))) es then
    match kind_of r with
    | Degree => Some (has_high_degree vs)
    | ShutIn => Some (negb (is_empty vs) && forallb is_shut_in vs)
    | CubicComponent =>
        need negb (is_empty vs);
        Some (is_cubic_component vs && (negb is_subcubic || certifies (enclosure vs)))
    | Nonplanar => need negb (is_empty es); Some (is_nonplanar es)
    | NoAssignment | OtherKind => None
    end
  else Some false.
End Reasons.

Section Sound.
Context {q G H} (no_loop : loopless G) (Aug : augmentation q G H).

Lemma is_subcubic_true : is_subcubic G (view_of G) = true.
Proof.
  unfold is_subcubic. rewrite darts_of_eq. apply forallb_forall. intros d I.
  rewrite degree_of_eq. now apply Z.leb_le, (part_subcubic Aug).
Qed.

(** If there is an augmentation, no certificate passes. *)
Theorem no_certificate C : certifies q G (view_of G) C = false.
Proof.
  unfold certifies. cbv zeta. destruct refute as [[]|] eqn:Refuted; [|apply andb_false_r].
  destruct (refute_sound _ _ _ _ _ Refuted (augmentation_fits no_loop Aug)).
Qed.

Lemma none_shut_in vs : negb (is_empty vs) && forallb (is_shut_in q G (view_of G)) vs = false.
Proof.
  destruct vs as [|v more]; [easy|]. cbn [forallb]. unfold is_shut_in at 1.
  rewrite no_certificate, is_subcubic_true.
  destruct (fixed q) eqn:Fixed, is_closed_all_around eqn:Lone; try easy.
  apply existsb_exists in Lone as ([w [e|]] & I & Lone); [now rewrite andb_false_r in Lone|].
  apply Aug in Fixed as (_ & _ & _ & _ & _ & Closed). now destruct (Closed _ I).
Qed.

(** Nor does a reason. *)
Theorem no_reason r : check_reason q G (view_of G) r <> Some true.
Proof.
  unfold check_reason, has_high_degree, is_nonplanar. cbv zeta. rewrite none_shut_in.
  destruct k33_sides; rewrite !no_certificate, is_subcubic_true, andb_false_r;
    destruct (forallb _ _ && _), (kind_of r); try easy; now destruct (negb (is_empty _)).
Qed.
End Sound.
