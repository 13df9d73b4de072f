(** The exponents of Q^d_k: each component is at most k. Those of P^d_k are [A d k]. *)
Definition box (d k : nat) : list index := filter (forallb (fun a => a <=? k)) (A d (d * k)).

Definition in_span (exponents : list index) (f : point -> Q) : Prop :=
  exists a, forall x, f x = dot a (map (fun alpha => monomial alpha x) exponents).

(** Counterexample to [[RR9557v1]] Sec 1.3.
    For d = 2 and k = 0, no function of Q^d_k lies outside P^d_k. *)
Theorem refutation :
  ~ (forall d k, 2 <= d -> exists f, in_span (box d k) f /\ ~ in_span (A d k) f).
Proof.
  intros printed. destruct (printed 2 0 (le_n 2)) as [f [in_Q not_in_P]].
  exact (not_in_P in_Q).
Qed.
