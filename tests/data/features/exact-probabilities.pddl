; expect: value 1
; These sum to exactly 1, though not in floating point, so no outcome is left over.
(define (domain dice)
  (:predicates (ready) (thrown))
  (:action throw :precondition (ready)
    :effect (and (not (ready))
                 (probabilistic 0.1 (thrown) 0.2 (thrown) 1/3 (thrown) 2e-1 (thrown) 1/6 (thrown)))))
(define (problem dice-1) (:domain dice) (:init (ready)) (:goal (thrown)))
