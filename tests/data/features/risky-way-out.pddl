; expect: value 252.5
; The yard, the shed and the far bank reach each other, but the bank only by a risky jump.
(define (domain river)
  (:predicates (yard) (shed) (bank) (home))
  (:action go-in :precondition (yard) :effect (and (not (yard)) (shed)))
  (:action go-out :precondition (shed) :effect (and (not (shed)) (yard)))
  (:action jump :precondition (yard) :effect (and (not (yard)) (probabilistic 0.5 (bank))))
  (:action swim-back :precondition (bank) :effect (and (not (bank)) (yard)))
  (:action walk-home :precondition (bank) :effect (and (not (bank)) (home))))
(define (problem cross) (:domain river) (:init (shed)) (:goal (home)))
