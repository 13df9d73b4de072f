(** On [nat], division is Euclidean and subtraction is truncated, as the remark asks. *)
Definition quotient (n p : nat) : nat := fact n / (fact p * fact (n - p)).

(** Counterexample to [[RR9557v1]] Rem 1363.
    The quotient is 1 for n = 0 and p = 1. *)
Theorem refutation : ~ (forall n p, n < p -> quotient n p = 0).
Proof. intros printed. discriminate (printed 0 1 Nat.lt_0_1). Qed.
