; expect: value 8.5
; Every verb of numeric state, a bound that lies in the facts, and a derived comparison.
; Each parcel takes 2 tries. The dial needs 1 turn from 2, and 2 from 0.5. A load of 3.5 leaves with
; the chance 1/3: 4 + 1.5 + 3.
(define (domain depot)
  (:constants small large)
  (:predicates (aboard ?p) (ready) (gone))
  (:functions (load) (dial) (weight ?p))
  (:derived (ready) (and (= (dial) 8) (>= (load) (+ 3 1/2))))
  (:action lift :parameters (?p) :precondition (not (aboard ?p))
    :effect (oneof (and) (and (aboard ?p) (increase (load) (weight ?p)))))
  (:action drop :parameters (?p) :precondition (aboard ?p)
    :effect (and (not (aboard ?p)) (decrease (load) (weight ?p))))
  (:action turn
    :effect (and (when (< (dial) 8) (scale-up (dial) 4)) (when (>= (dial) 8) (assign (dial) 2))))
  (:action turn-back :precondition (> (dial) 1) :effect (scale-down (dial) 4))
  (:action leave :precondition (ready)
    :effect (probabilistic (/ 1 (- (load) 0.5)) (gone))))
(define (problem depot-1) (:domain depot)
  (:init (= (load) 0) (= (weight small) 1) (= (weight large) 2.5)
         (oneof (= (dial) 2) (= (dial) 0.5)))
  (:goal (gone)))
