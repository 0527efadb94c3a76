; TW(1,2): the car starts 2 roads before the triangle's far corner.
; Written by benchmarks/generate.
(define (problem tw-1-2)
  (:domain tireworld)
  (:objects
    p-1-1 p-1-2 p-1-3
    p-2-1 p-2-2
    p-3-1 - place)
  (:init
    (car-at p-1-1) (tires-intact)
    (spare-at p-2-1) (spare-at p-2-2)
    (spare-at p-3-1)
    (road p-1-1 p-2-1) (road p-2-1 p-1-2) (road p-1-1 p-1-2) (road p-1-2 p-2-2)
    (road p-2-2 p-1-3) (road p-1-2 p-1-3)
    (road p-2-1 p-3-1) (road p-3-1 p-2-2))
  (:goal (car-at p-1-3)))
