; expect: value 2
; Words that PPDDL uses elsewhere are ordinary names here, and so are digits.
(define (domain problem)
  (:types number)
  (:predicates (assign ?x - number) (domain ?x - number))
  (:action increase :parameters (?and - number) :precondition (domain ?and) :effect (assign ?and)))
(define (problem domain) (:domain problem)
  (:objects and 7 - number)
  (:init (domain and) (domain 7))
  (:goal (and (assign and) (assign 7))))
