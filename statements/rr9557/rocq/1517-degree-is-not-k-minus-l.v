(** Differentiate c X^n, b times. *)
Fixpoint derive (b c n : nat) : nat * nat :=
  match b with
  | 0 => (c, n)
  | S b' => derive b' (c * n) (n - 1)
  end.

(** The derivative of order beta of X^alpha: a coefficient and an exponent. *)
Definition derivative (beta alpha : index) : nat * index :=
  let factors := zip (fun b n => derive b 1 n) beta alpha in
  (fold_right Nat.mul 1 (map fst factors), map snd factors).

(** [None] stands for the degree of the zero polynomial. *)
Definition degree (term : nat * index) : option nat :=
  if fst term =? 0 then None else Some (list_sum (snd term)).

Example second_derivative_of_a_cube : derivative [2; 0] [3; 1] = (6, [1; 1]).
Proof. reflexivity. Qed.

(** Counterexample to [[RR9557v1]] Lem 1517.
    For d = 1, k = 1, l = 0 and alpha = beta = 0, the degree is 0 and k - l is 1. *)
Theorem refutation :
  ~ (forall d k l alpha beta,
       1 <= d -> In alpha (A d k) -> In beta (A d l) -> Forall2 le beta alpha ->
       degree (derivative beta alpha) = Some (k - l)).
Proof.
  intros printed.
  assert (wrong : degree (derivative [0] [0]) = Some (1 - 0)).
  { apply (printed 1); repeat constructor. }
  discriminate wrong.
Qed.
