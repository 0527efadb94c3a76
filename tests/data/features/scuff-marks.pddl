; expect: value 6
; Pushing the crate leaves marks, which nothing ever looks at.
(define (domain crate)
  (:predicates (outside) (in-hall) (stored) (scuffed) (scratched) (dented))
  (:action push-in :precondition (outside)
    :effect (and (probabilistic 0.5 (and (not (outside)) (in-hall)))
                 (probabilistic 0.3 (scuffed) 0.3 (scratched))))
  (:action push-on :precondition (in-hall)
    :effect (probabilistic 0.25 (and (not (in-hall)) (stored)) 0.5 (dented))))
(define (problem store) (:domain crate) (:init (outside)) (:goal (stored)))
