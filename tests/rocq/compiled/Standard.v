(* Coq compiles this file, and says which names rest on an axiom. None uses an admitted one. *)
Require Import Setoid Morphisms Program.Tactics Program.Wf Recdef Derive.

Lemma admit_as_name : True -> True. Proof. intros admit. exact admit. Qed.
Lemma unused_branch : True. Proof. first [exact I | admit]. Qed.
Lemma no_goal_left : True. Proof. split; admit. Qed.
Lemma none_selected : True. Proof. exact I. all: admit. Qed.
Lemma undone : True. Proof. admit. Restart. exact I. Qed.
Lemma failing : True. Proof. Fail Qed. Succeed admit. exact I. Time Qed.
Lemma given_up : True /\ False. Proof. split. - exact I. - admit. Admitted.
Lemma complete_but_admitted : True. Proof. exact I. Admitted.
Lemma aborted : False. Abort.
Goal True. exact I. Save saved.
Definition before_goal := 0. Goal False. Admitted.

Lemma mutual_a (n : nat) : True with mutual_b (n : nat) : True. Admitted.
Fixpoint even n := match n with 0 => true | S m => odd m end
with odd n := match n with 0 => false | S m => even m end.
Fixpoint outer (n : nat) : nat -> nat := fix f (a : nat) := 0 with g (b : nat) := 1 for f.
Fixpoint by_tactics (n : nat) : nat. Admitted.
Inductive tree := leaf | node (f : forest) with forest := | empty | grown : tree -> forest.
Scheme tree_mut := Induction for tree Sort Prop with forest_mut := Induction for forest Sort Prop.
Combined Scheme both_mut from tree_mut, forest_mut.
Derive Inversion le_inv with (forall n, n <= 0) Sort Prop.
Record element := make { size :> nat; #[canonical=no] positive : 0 < size; _ : True; twice := 2 }.
Class Good (n : nat) := good : n = n.
Definition before_instance := 0. #[global] Instance : Good 0. Admitted.
#[global] Declare Instance declared : Good 1.
Definition later_instance : Good 2. Admitted.
#[global] Existing Instance later_instance.
Canonical by_proof : element. Proof. exact (make 1 (le_n 1) I). Defined.
Coercion coercion_by_tactics (t : tree) : bool. Admitted.
Parameters (one two : nat) (three : bool).
Axioms four five : True.

Definition before_morphism := 0.
Add Parametric Morphism : S with signature eq ==> eq as S_mor. Proof. reflexivity. Qed.
Add Morphism pred with signature le ==> le as pred_mor. Admitted.
Derive witness SuchThat (witness = 0) As derived. Proof. subst witness. reflexivity. Qed.
Function structural n := match n with 0 => 0 | S m => structural m end.
Function measured (n : nat) {measure id n} := match n with 0 => 0 | S m => measured m end. Admitted.

Program Definition automatic : {n | n = 0} := 0.
Definition uses_automatic := automatic.
Program Definition plain (n : nat) : nat := n.
Program Definition owing : {n | n < 0} := 0.
Definition shadows (owing : nat) := owing.
Program Definition also_plain := 0.
Admit Obligations.

Module Closed. Program Definition in_module : {n | n = 0} := 0. End Closed.
Obligation Tactic := idtac.
Program Definition finished : {n | n < 1} := 0. Next Obligation. exact (le_n 1). Qed.
Program Definition solved : {n | n < 1} := 0. Solve Obligations with (exact (le_n 1)).
Program Definition open_a : {n | n < 0} := 0.
#[program] Definition open_b : {n | n < 0} := 0.
Admit Obligations.

Program Definition second_in_order : {n | n < 1} := 0.
Program Definition first_in_order : {n | n < 1} := 0.
Program Definition third_in_order : {n | n < 1} := 0.
Next Obligation. Admitted.
Next Obligation. exact (le_n 1). Qed.
Obligation 1 of third_in_order. exact (le_n 1). Qed.

Program Definition outside : {n | n < 1} := 0.
Section Inner. Program Definition inside : {n | n < 0} := 0. Admit Obligations. End Inner.
Next Obligation. exact (le_n 1). Qed.

Set Program Mode.
Definition by_mode : {n | n < 0} := 0. Next Obligation. Admitted.
Unset Program Mode.
