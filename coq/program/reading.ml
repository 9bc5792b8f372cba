(* From JSON to the arguments of the proved checker. A fault in [question], [graph] or [claim] would
   change what is claimed. One in the evidence could only make the check fail. *)

open Proved

exception Malformed of string

let malformed what = raise (Malformed what)

(* Of a key that occurs twice, another reader could see the other value. *)
let rec refuse_double_keys : Yojson.Safe.t -> unit = function
  | `Assoc pairs ->
      let keys = List.sort_uniq String.compare (List.map fst pairs) in
      if List.compare_lengths keys pairs <> 0 then malformed "a key occurs twice";
      List.iter (fun (_, value) -> refuse_double_keys value) pairs
  | `List values -> List.iter refuse_double_keys values
  | _ -> ()

let rec positive n =
  if n = 1 then XH else if n land 1 = 0 then XO (positive (n lsr 1)) else XI (positive (n lsr 1))

let number = function
  | `Int 0 -> Z0
  | `Int n -> if n > 0 then Zpos (positive n) else Zneg (positive (-n))
  | _ -> malformed "a whole number is expected"

let boolean = function `Bool b -> b | _ -> malformed "true or false is expected"
let list item = function `List items -> List.map item items | _ -> malformed "a list is expected"
let numbers = list number
let nullable read = function `Null -> None | value -> Some (read value)

let pair first second = function
  | `List [ a; b ] -> (first a, second b)
  | _ -> malformed "a pair is expected"

let field read key ?(default = `Null) : Yojson.Safe.t -> 'a = function
  | `Assoc pairs -> (
      let value = match List.assoc_opt key pairs with None | Some `Null -> default | Some v -> v in
      try read value with Malformed what -> malformed (Printf.sprintf "in \"%s\": %s" key what))
  | _ -> malformed "an object is expected"

(* What is claimed *)

let question json =
  let flag key = field boolean key ~default:(`Bool false) json in
  let connectivity = field number "k" json in
  let is_known key = List.mem key [ "k"; "fixed"; "induced" ] in
  if not (List.for_all is_known (Yojson.Safe.Util.keys json)) then malformed "a key is unknown";
  { connectivity; fixed = flag "fixed"; induced = flag "induced" }

let graph json =
  let corner = pair number (nullable number) in
  {
    order = field number "n" json;
    edges = field (list (pair number number)) "edges" json;
    rotation = field (nullable (list numbers)) "rotation" json;
    shared_faces = field (list (list corner)) "shared_faces" ~default:(`List []) json;
    closed = field (list corner) "closed" ~default:(`List []) json;
  }

(* The evidence for a no *)

let reason json =
  let kind = function
    | `String "degree" -> Degree
    | `String "closed" -> ShutIn
    | `String "cubic_component" -> CubicComponent
    | `String "nonplanar" -> Nonplanar
    | `String "no_assignment" -> NoAssignment
    | `String _ -> OtherKind
    | _ -> malformed "a string is expected"
  in
  let kind_of = field kind "kind" json in
  let listed key =
    if List.mem key (Yojson.Safe.Util.keys json) then field numbers key json else []
  in
  { kind_of; named_vertices = listed "vertices"; named_edges = listed "edges" }

let rec stretches = function
  | [] -> []
  | a :: b :: rest -> (a, b) :: stretches rest
  | [ _ ] -> malformed "a stretch needs two slots"

let fact version json =
  let rule, given =
    match json with
    | `List (`String rule :: given) -> (rule, given)
    | _ -> malformed "a fact must begin with its rule"
  in
  match (version, rule, given) with
  | _, "theta", [ p; q; r ] -> Theta (numbers p, numbers q, numbers r)
  | _, "given", [ s; t ] -> Given (number s, number t)
  | _, "walk", [ a; s; t ] -> Walk (number a, number s, number t)
  | _, "bridge", [ a ] -> Bridge (number a)
  | _, "cut", [ a; b ] -> Cut (number a, number b)
  | _, "arcs", [ a; b ] -> Arcs (number a, number b)
  | _, "exit_cut", [ t; a; b ] -> ExitCut (number t, number a, number b)
  | _, "exit_turn", [ t; s ] -> ExitTurn (number t, number s)
  | _, "exit", [ a ] -> SomeExit (number a)
  | _, "shared", [ a ] -> Shared (number a)
  | 2, "cycle", [ path ] -> Cycle (numbers path)
  | 2, "ear", [ c; path ] -> Ear (number c, numbers path)
  | 2, "company", [ c; s ] -> Company (number c, number s)
  | 2, "three", [ c; s ] -> Three (number c, number s)
  | 2, "occupied", [ c ] -> Occupied (number c)
  | 2, "enclosed", [ vertices ] -> Enclosed (numbers vertices)
  | 2, "follow", [ slots ] -> Follow (stretches (numbers slots))
  | 2, "reverse", [ a; b ] -> Reverse (number a, number b)
  | 2, "mirror", [ s; t ] -> Mirror (number s, number t)
  | 2, "means", [ x ] -> Means (number x)
  | 2, "closed", [ s; t ] -> Closed (number s, number t)
  | _ -> malformed "a fact has an unknown rule, or not what its rule takes"

let variable version = function
  | `List [ `String "turn"; s; t ] -> TurnOf (number s, number t)
  | `List [ `String "reach"; a; b ] -> ReachOf (number a, number b)
  | `List [ `String "exit"; t; s ] -> ExitOf (number t, number s)
  | `List [ `String "count"; many; among ] when version = 2 -> CountOf (number many, numbers among)
  | _ -> malformed "a variable is no statement of this version"

let step version json =
  let derived, cited = pair numbers (list Fun.id) json in
  match List.rev cited with
  | [] -> malformed "a step has no reasons"
  | last :: before ->
      let summed =
        match last with `List _ when version = 2 -> numbers last | _ -> [ number last ]
      in
      { derived; reasons = List.rev_map number before; summed }

let certificate json =
  let known = function `Int ((1 | 2) as v) -> v | _ -> malformed "1 or 2 is expected" in
  let version = field known "version" json in
  {
    facts = field (list (fact version)) "facts" json;
    variables = field (list (variable version)) "variables" json;
    refutation = field (list (step version)) "refutation" json;
  }

(* A whole record *)

let claim json =
  let has key = field Fun.id key json <> `Null in
  match field Fun.id "verdict" json with
  | `String "yes" when List.exists has [ "reason"; "certificate"; "obstruction"; "proof" ] ->
      malformed "the verdict is yes, but it has evidence for a no"
  | `String "yes" ->
      Yes (field graph "augmentation" json, field number "lower_bound" ~default:(`Int 0) json)
  | `String "no" when not (has "augmentation") ->
      No (field (nullable reason) "reason" json, field (nullable certificate) "certificate" json)
  | `String "no" -> malformed "the verdict is no, but it has an augmentation"
  | `String "unknown" -> Unknown
  | _ -> malformed "the verdict is not yes, no or unknown"

let record json =
  let format = field Fun.id "format" ~default:(`Int 1) json in
  if not (List.mem format [ `Int 1; `Int 2 ]) then
    malformed "this checker reads formats 1 and 2 only";
  let asked, given = (field question "question" json, field graph "graph" json) in
  if given.closed <> [] && not (format = `Int 2 && asked.fixed) then
    malformed "closed corners need format 2 and a fixed question";
  (asked, given, claim json)
