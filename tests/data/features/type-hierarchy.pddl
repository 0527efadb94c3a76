; expect: value 3
; load takes any vehicle, two levels down too, but not the depot: three loads.
(define (domain fleet)
  (:types truck van - vehicle pickup - truck depot)
  (:predicates (loaded ?x))
  (:action load :parameters (?v -vehicle) :effect (loaded ?v)))
(define (problem fleet-1) (:domain fleet)
  (:objects t - truck v - van p - pickup d - depot)
  (:init)
  (:goal (and (forall (?v - vehicle) (loaded ?v)) (not (exists (?d - depot) (loaded ?d))))))
