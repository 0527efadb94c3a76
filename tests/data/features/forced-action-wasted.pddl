; expect: value 261
; The parcel has to be wrapped (20), and that interferes with nothing. But if the ticket is lost
; the wrapping is wasted, so the ticket comes first: 1 + 20/2 + 500/2. Wrapping first costs 271.
(define (domain parcel)
  (:predicates (bare) (wrapped) (queuing) (ticket))
  (:action wrap :precondition bare :effect (and (not bare) wrapped (increase total-cost 20)))
  (:action ask :precondition queuing
    :effect (and (not queuing) (increase total-cost 1) (probabilistic 1/2 ticket))))
(define (problem parcel-1) (:domain parcel)
  (:init bare queuing) (:goal (and wrapped ticket)) (:metric minimize total-cost))
