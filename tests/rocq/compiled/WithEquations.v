(* As Standard.v, with the plugin Equations. *)
From Equations Require Import Equations.

Definition innocent := 0.
Equations halve (n : nat) : nat by wf n lt := halve n := halve (Nat.div2 n).
Next Obligation. Admitted.
Equations(noind) same (n : nat) : nat := same n := n.
Equations? filled (n : nat) : nat := filled n := _. Proof. exact n. Defined.
Equations even (n : nat) : bool := { even 0 := true; even (S m) := odd m }
with odd (n : nat) : bool := { odd 0 := false; odd (S m) := even m }.
Equations is_zero (n : nat) : bool := is_zero 0 := true; is_zero _ := false.
Equations hole (n : nat) : n < 0 := hole n := _.
Admit Obligations.
