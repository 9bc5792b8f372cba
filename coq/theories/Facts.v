(** The rules of version 1 but theta, and those of version 2 that name no cycle. Each checks that it
    applies, and returns its clause. docs/certificates.md has them under the same names. *)

From Cubaug Require Export Bounds Components.

(** What a fixed question tells of the faces of G: its boundary walks, the corners that are listed
    with another, and for the root of each such walk a vertex of another component in its face. *)
Record nesting := { walks : partition Z; listed : table Z bool; neighbours : table Z Z }.

Definition nesting_of (S : slotted) : nesting :=
  let walks := walks_of S in
  {| walks := walks;
     listed := set_of (map fst (beside S));
     neighbours := table_of (map (fun '(s, w) => (root walks s, w)) (beside S)) |}.

(** What the rules look at. *)
Record setting := {
  asked : question; slots :> slotted; parts : partition Z; drawn : option nesting }.

Definition setting_of (q : question) (S : slotted) (is_drawn : bool) : setting :=
  {| asked := q; slots := S; parts := parts_of S;
     drawn := if fixed q && is_drawn then Some (nesting_of S) else None |}.

Definition reach (a b : Z) : literal := (Reach a b, true).
Definition exit (t s : Z) : literal := (Exit t s, true).
(** turn(s, t), for two different slots of one vertex. *)
Definition turning (s t : Z) : literal := (Turn (owner s), t =? pivot true s).
Notation "! l" := (opposite l) (at level 35, right associativity).

Section Rules.
Variable X : setting.
Notation k := (connectivity (asked X)).

Definition is_slot (s : Z) : bool := within (3 * old_order X) s.

Definition turn (s t : Z) : option literal :=
  need is_slot s && (owner t =? owner s) && negb (t =? s); Some (turning s t).

Definition given (s t : Z) : option bound :=
  get _ <- drawn X; get l <- turn s t;
  need full X (owner s) && (t =? pivot (given_spin X (owner s)) s);
  Some (clause [l]).

Definition no_stub_after (s t : Z) : option bound :=
  get _ <- drawn X; get l <- turn s t; need shut X s && negb (old X t); Some (clause [!l]).

Definition walk (a s t : Z) : option bound :=
  get l <- turn s t;
  if s =? a then Some (clause [!l; reach a t])
  else need is_slot a && old X s; Some (clause [!reach a (mate X s); !l; reach a t]).

Definition bridge (a : Z) : option bound := need (2 <=? k) && is_slot a; Some (clause [!reach a a]).

Definition two_edges (a b : Z) : bool :=
  (k =? 3) && is_slot a && is_slot b && negb (a =? b) && negb (old X a && (mate X a =? b)).

Definition cut (a b : Z) : option bound :=
  need two_edges a b; need old X a || old X b || induced (asked X);
  Some (clause [!reach a b; !reach b a]).

Definition arcs (a b : Z) : option bound :=
  need two_edges a b; need old X a && old X b;
  Some (clause [!reach a b; !reach (mate X a) (mate X b)]).

Definition exit_cut (t a b : Z) : option bound :=
  need two_edges a b; need is_slot t && together (parts X) (owner a) (owner b);
  Some (clause [!exit t a; !reach a b; !reach b a]).

Definition exit_turn (t s : Z) : option bound := get l <- turn t s; Some (clause [!exit t s; l]).

(** exit(t, s) for each stub s of v, and each other slot t of v that may precede it. *)
Definition exits_at (may_precede : Z -> bool) (v : Z) : list literal :=
  flat_map (fun s => map (fun t => exit t s) (filter may_precede [pivot true s; pivot false s]))
    (filter (fun s => negb (old X s)) (slots_at v)).

Definition some_exit (a : Z) : option bound :=
  let members := class_of (parts X) (owner a) in
  need (1 <=? k) && is_slot a && (size members <? old_order X);
  Some (clause (flat_map (exits_at (fun _ => true)) members)).

Definition has_neighbour (N : nesting) (s : Z) : bool :=
  match lookup (neighbours N) (root (walks N) s) with
  | Some w => negb (together (parts X) w (owner s))
  | None => false
  end.

Definition shared (a : Z) : option bound :=
  get N <- drawn X;
  need (1 <=? k) && old X a && member (listed N) a && has_neighbour N a;
  let exits_after c := exits_at (fun t => (t =? c) || negb (old X t)) (owner c) in
  Some (clause (flat_map exits_after (class_of (walks N) a))).

Definition ways_out (inside : list Z) : list Z :=
  let set := set_of inside in
  filter (fun s => negb (old X s && member set (owner (mate X s)))) (flat_map slots_at inside).

Definition enclosed (vertices : list Z) : option bound :=
  let inside := once_each vertices in
  need negb (is_empty inside) && forallb (within (old_order X)) inside;
  let ways := size (ways_out inside) in
  need ways <? k;
  need (size inside <? old_order X) || (ways =? 1) || (ways =? 2) && induced (asked X);
  Some (clause []).

Definition stretch (ends : Z * Z) : option literal :=
  let (a, b) := ends in
  if owner a =? owner b then turn a b else need is_slot a && is_slot b; Some (reach a b).

(** The slot by which a face leaves the last of these stretches, if it left by b before them. *)
Fixpoint face_end (b : Z) (stretches : list (Z * Z)) : option Z :=
  match stretches with
  | [] => Some b
  | (a, further) :: rest => need old X b && (mate X b =? a); face_end further rest
  end.

Definition follow (stretches : list (Z * Z)) : option bound :=
  match stretches with
  | [] => None
  | (a, b) :: rest =>
      get last <- face_end b rest; get kept <- map_checked stretch stretches;
      Some (clause (reach a last :: once_each (map opposite kept)))
  end.

Definition reversal (a b : Z) : option bound :=
  need old X a && old X b; Some (clause [!reach (mate X b) (mate X a); reach a b]).
End Rules.

(** * What the statements mean *)

Definition truth (S : slotted) (L : layout) (x : statement) : bool :=
  match x with
  | Turn v => spin L v
  | Reach a b => face L a =? face L (prev L b)
  | Exit t s => (next L t =? s) && negb (old S s) &&
                negb (together (parts_of S) (owner (across L s)) (owner s))
  | Count _ => false
  end.

Definition describes (S : slotted) (L : layout) (value : statement -> bool) : Prop :=
  forall x, (forall i, x <> Count i) -> value x = truth S L x.
