(** What it means that H is a k-connected 3-augmentation of G. The theorems speak of this file
    alone, and it uses only Coq's standard library. docs/coq.md explains each line. *)

From Coq Require Export ZArith List Bool Permutation Relations.
Export ListNotations.
Open Scope Z_scope.

(** * Lists and classes *)

Definition size {T} (l : list T) : Z := Z.of_nat (length l).
Definition count {T} (test : T -> bool) (l : list T) : Z := size (filter test l).
Definition entry {T} (l : list T) (i : Z) (default : T) : T := nth (Z.to_nat i) l default.

Fixpoint from (first : Z) (many : nat) : list Z :=
  match many with O => [] | S fewer => first :: from (first + 1) fewer end.
Definition below (n : Z) : list Z := from 0 (Z.to_nat n).

Definition cyclic_pairs (l : list Z) : list (Z * Z) := combine l (tl l ++ firstn 1 l).
Definition after (l : list Z) (x : Z) : Z :=
  match find (fun pair => fst pair =? x) (cyclic_pairs l) with Some (_, y) => y | None => x end.

Definition linked {T} (links : list (T * T)) : T -> T -> Prop :=
  clos_refl_sym_trans T (fun x y => In (x, y) links).

Definition has_classes {T} (things : list T) (links : list (T * T)) (n : Z) : Prop :=
  0 <= n /\ exists number : T -> Z,
    (forall i, 0 <= i < n <-> exists x, In x things /\ number x = i) /\
    (forall x y, In x things -> In y things -> (number x = number y <-> linked links x y)).

(** * Graphs *)

Definition corner : Type := Z * option Z.
Record graph := {
  order : Z;
  edges : list (Z * Z);
  rotation : option (list (list Z));
  shared_faces : list (list corner);
  closed : list corner }.

Definition vertices (G : graph) : list Z := below (order G).
Definition edge_numbers (G : graph) : list Z := below (size (edges G)).
Definition ends (G : graph) (e : Z) : Z * Z := entry (edges G) e (0, 0).
Definition incident (G : graph) (v : Z) : list Z :=
  filter (fun e => (fst (ends G e) =? v) || (snd (ends G e) =? v)) (edge_numbers G).
Definition degree (G : graph) (v : Z) : Z := size (incident G v).

Definition loopless (G : graph) : Prop :=
  0 <= order G /\
  forall u v, In (u, v) (edges G) -> 0 <= u < order G /\ 0 <= v < order G /\ u <> v.

Definition cubic (H : graph) : Prop := forall v, In v (vertices H) -> degree H v = 3.

Definition edge_connected (k : Z) (H : graph) : Prop :=
  forall (side : Z -> bool) u v, In u (vertices H) -> In v (vertices H) -> side u <> side v ->
    k <= count (fun e => xorb (side (fst (ends H e))) (side (snd (ends H e)))) (edge_numbers H).

Definition subgraph (G H : graph) : Prop :=
  order G <= order H /\ size (edges G) <= size (edges H) /\
  forall e, In e (edge_numbers G) ->
    ends H e = ends G e \/ ends H e = (snd (ends G e), fst (ends G e)).

Definition induced_in (G H : graph) : Prop :=
  forall e, In e (edge_numbers H) ->
    fst (ends H e) < order G -> snd (ends H e) < order G -> In e (edge_numbers G).

(** * Plane graphs *)

Definition dart : Type := Z * Z.
Definition darts (G : graph) : list dart :=
  flat_map (fun e => [(fst (ends G e), e); (snd (ends G e), e)]) (edge_numbers G).
Definition reverse (G : graph) (d : dart) : dart :=
  let (u, v) := ends G (snd d) in (if u =? fst d then v else u, snd d).

Definition around (G : graph) (v : Z) : list Z :=
  match rotation G with Some rows => entry rows v [] | None => [] end.
Definition clockwise (G : graph) (d : dart) : dart := (fst d, after (around G (fst d)) (snd d)).
Definition face_links (G : graph) : list (dart * dart) :=
  map (fun d => (d, reverse G (clockwise G d))) (darts G).

Definition plane (G : graph) : Prop :=
  (forall v, In v (vertices G) -> Permutation (incident G v) (around G v)) /\
  exists walks components,
    has_classes (darts G) (face_links G) walks /\
    has_classes (vertices G) (edges G) components /\
    let lone := count (fun v => degree G v =? 0) (vertices G) in
    order G - size (edges G) + walks + lone = 2 * components.

(** * Nesting *)

Definition is_corner (G : graph) (c : corner) : Prop :=
  match c with
  | (v, Some e) => In (v, e) (darts G)
  | (v, None) => In v (vertices G) /\ degree G v = 0
  end.

Definition ties (G : graph) : list (corner * corner) :=
  flat_map (fun group => match group with [] => [] | c :: others => map (pair c) others end)
    (shared_faces G).

Definition nested (G : graph) : Prop :=
  (forall c, In c (concat (shared_faces G)) -> is_corner G c) /\
  let tied := map (fun tie => (fst (fst tie), fst (snd tie))) (ties G) in
  (forall u v, In u (vertices G) -> In v (vertices G) -> linked (edges G ++ tied) u v) /\
  has_classes (vertices G) (edges G) (Z.min (order G) (size tied + 1)).

Definition dart_at (H : graph) (c : corner) : dart :=
  match c with (v, Some e) => (v, e) | (v, None) => (v, hd 0 (around H v)) end.

Definition region_links (G H : graph) : list (dart * dart) :=
  face_links H ++
  map (fun d => (d, reverse H d)) (filter (fun d => size (edges G) <=? snd d) (darts H)) ++
  map (fun tie => (dart_at H (fst tie), dart_at H (snd tie))) (ties H).

Definition stays_empty (G H : graph) (c : corner) : Prop :=
  match c with (v, Some e) => snd (clockwise H (v, e)) < size (edges G) | (_, None) => False end.

Definition extends (G H : graph) : Prop :=
  plane G /\ nested G /\ nested H /\
  (forall d, In d (darts G) -> degree G (fst d) = 3 -> clockwise H d = clockwise G d) /\
  (forall a b, In (a, b) (ties G) -> linked (region_links G H) (dart_at H a) (dart_at H b)) /\
  (forall c, In c (closed G) -> is_corner G c /\ stays_empty G H c).

(** * The question *)

Record question := { connectivity : Z; fixed : bool; induced : bool }.

Definition augmentation (q : question) (G H : graph) : Prop :=
  loopless H /\ cubic H /\ plane H /\ edge_connected (connectivity q) H /\ subgraph G H /\
  (induced q = true -> induced_in G H) /\
  (fixed q = true -> extends G H).
