(* Checks files with one record a line. The status is 0 only if all, and some, are verified. *)

type judgement = Verified | Unchecked | Wrong of string | Unreadable of string

let complaint : Proved.fault -> string = function
  | InQuestion -> "k is not 0, 1, 2 or 3"
  | InGraph -> "G has a loop, or a number out of range"
  | InEmbedding -> "the question is fixed, but the embedding of G is missing or wrong"
  | InAugmentation -> "H is no such augmentation of G"
  | InLowerBound -> "the lower bound is negative, or above H's new vertices"
  | InReason -> "the reason does not hold"
  | InCertificate -> "the certificate does not hold"

let judge_json json =
  Reading.refuse_double_keys json;
  match json with
  | `Assoc pairs when List.mem_assoc "verdict" pairs -> (
      let question, graph, claim = Reading.record json in
      match Proved.check question graph claim with
      | Verified -> Verified
      | Unchecked -> Unchecked
      | Wrong fault -> Wrong (complaint fault))
  | _ -> Unreadable "it is JSON, but no object with a \"verdict\" as `solve --json` writes"

let without_byte_order_mark line =
  if String.starts_with ~prefix:"\xef\xbb\xbf" line then String.sub line 3 (String.length line - 3)
  else line

let judge line =
  if String.contains line '\000' then Unreadable "it is UTF-16 or binary; save the records as UTF-8"
  else
    try judge_json (Yojson.Safe.from_string (without_byte_order_mark line)) with
    | Reading.Malformed what -> Wrong what
    | Yojson.Json_error _ -> Unreadable "a record must be one line of JSON, not indented or cut off"
    | Stack_overflow -> Unreadable "it needs more stack; raise the hard limit of `ulimit -s`"

let verified, unchecked, wrong, unreadable = (ref 0, ref 0, ref 0, ref 0)

let check_lines path channel =
  let rec from number after_unreadable =
    match input_line channel with
    | exception End_of_file -> ()
    | line when String.trim line = "" -> from (number + 1) after_unreadable
    | line ->
        let say = Printf.eprintf "%S: line %d: %s: %s\n%!" path number in
        let judgement = judge line in
        (match judgement with
        | Verified -> incr verified
        | Unchecked ->
            incr unchecked;
            say "unchecked" "it has no H, certificate or direct reason; use `solve --certify`"
        | Wrong why ->
            incr wrong;
            say "wrong" why
        | Unreadable why ->
            incr unreadable;
            if not after_unreadable then say "cannot read it" why);
        from (number + 1) (match judgement with Unreadable _ -> true | _ -> false)
  in
  from 1 false

let check_file path =
  if path = "-" then check_lines path stdin
  else if Filename.check_suffix path ".gz" then (
    let channel = Unix.open_process_args_in "gzip" [| "gzip"; "-dc"; "--"; path |] in
    check_lines path channel;
    if Unix.close_process_in channel <> WEXITED 0 then raise (Sys_error "gzip failed"))
  else
    let channel = open_in_bin path in
    Fun.protect ~finally:(fun () -> close_in channel) (fun () -> check_lines path channel)

let try_file path =
  let give_up why =
    incr unreadable;
    Printf.eprintf "%S: cannot read it: %s\n%!" path why
  in
  try check_file path with
  | Sys_error why -> give_up why
  | Unix.Unix_error (error, _, _) -> give_up ("gzip: " ^ Unix.error_message error)
  | Out_of_memory -> give_up "out of memory"

(* The extracted code recurses along long lists, and only a new process gets a larger stack. *)
let restart_with_deep_stack () =
  let mark = "CUBAUG_DEEP_STACK" in
  if Sys.getenv_opt mark = None then (
    Unix.putenv mark "1";
    let script = {|ulimit -s "$(ulimit -H -s)"; exec "$0" "$@"|} in
    let arguments = List.tl (Array.to_list Sys.argv) in
    Unix.execv "/bin/sh"
      (Array.of_list ("sh" :: "-c" :: script :: Sys.executable_name :: arguments)))

let () =
  let paths = List.tl (Array.to_list Sys.argv) in
  if List.mem "-h" paths || List.mem "--help" paths then (
    print_endline "usage: check [FILE ...]   (answer records; default or -: stdin)";
    exit 2);
  restart_with_deep_stack ();
  (* Each minor collection scans that whole stack, so make them rare. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 16_000_000; space_overhead = 200 };
  List.iter try_file (if paths = [] then [ "-" ] else paths);
  let total = !verified + !unchecked + !wrong in
  Printf.eprintf "%d record%s: %d verified, %d unchecked, %d wrong\n" total
    (if total = 1 then "" else "s")
    !verified !unchecked !wrong;
  exit (if !unreadable > 0 then 2 else if total > 0 && !verified = total then 0 else 1)
