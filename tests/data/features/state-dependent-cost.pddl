; expect: value 5
; Leaving costs 1, and 3 for each of the five lamps left on; switching one off costs 2.
; Two lamps are on, so both are switched off first. Five conditions keep the effect a tree.
(define (domain office)
  (:predicates (on ?l) (out))
  (:action switch :parameters (?l)
    :effect (and (decrease (reward) 2) (when (on ?l) (not (on ?l))) (when (not (on ?l)) (on ?l))))
  (:action leave
    :effect (and out (decrease (reward) 1) (forall (?l) (when (on ?l) (decrease (reward) 3))))))
(define (problem office-1) (:domain office)
  (:objects l1 l2 l3 l4 l5)
  (:init (on l1) (on l4))
  (:goal (out))
  (:metric maximize (reward)))
