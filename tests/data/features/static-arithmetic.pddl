; expect: value 13
; The short road is too narrow. The long one costs 2 * 3 + 1/2 a try, and takes two tries.
(define (domain haulage)
  (:predicates (arrived))
  (:functions (length ?r) (width ?r) (rate) (total-cost) - number)
  (:action drive :parameters (?r)
    :precondition (>= (width ?r) (- 3 0.5))
    :effect (and (increase total-cost (+ (* rate (length ?r)) (/ 1 2))) (probabilistic .5 arrived))))
(define (problem haulage-1) (:domain haulage)
  (:objects short long unmapped)
  (:init (= (length short) 1) (= (width short) 2) (= (length long) 3) (= (width long) 2.5) (= rate 2))
  (:goal arrived)
  (:metric minimize (total-cost)))
