; expect: value 6
; Pacing costs far less than epsilon, so its cycle looks consistent long before it is left.
(define (domain pacing)
  (:predicates (left) (right) (out))
  (:action go-right :precondition left :effect (and (not left) right (increase total-cost 1e-9)))
  (:action go-left :precondition right :effect (and (not right) left (increase total-cost 1e-9)))
  (:action leave :precondition right
    :effect (and (increase total-cost 3) (probabilistic 0.5 out 0.5 (and (not right) left)))))
(define (problem pacing-1) (:domain pacing) (:init left) (:goal out) (:metric minimize total-cost))
