; TW(2,4): the car starts 4 roads before the triangle's far corner.
; Written by benchmarks/generate.
(define (problem tw-2-4)
  (:domain tireworld)
  (:objects
    p-1-1 p-1-2 p-1-3 p-1-4 p-1-5
    p-2-1 p-2-2 p-2-3 p-2-4
    p-3-1 p-3-2 p-3-3
    p-4-1 p-4-2
    p-5-1 - place)
  (:init
    (car-at p-1-1) (tires-intact)
    (spare-at p-2-1) (spare-at p-2-2) (spare-at p-2-3) (spare-at p-2-4)
    (spare-at p-3-1) (spare-at p-3-3)
    (spare-at p-4-1) (spare-at p-4-2)
    (spare-at p-5-1)
    (road p-1-1 p-2-1) (road p-2-1 p-1-2) (road p-1-1 p-1-2) (road p-1-2 p-2-2)
    (road p-2-2 p-1-3) (road p-1-2 p-1-3) (road p-1-3 p-2-3) (road p-2-3 p-1-4)
    (road p-1-3 p-1-4) (road p-1-4 p-2-4) (road p-2-4 p-1-5) (road p-1-4 p-1-5)
    (road p-2-1 p-3-1) (road p-3-1 p-2-2) (road p-2-3 p-3-3) (road p-3-3 p-2-4)
    (road p-3-1 p-4-1) (road p-4-1 p-3-2) (road p-3-1 p-3-2) (road p-3-2 p-4-2)
    (road p-4-2 p-3-3) (road p-3-2 p-3-3)
    (road p-4-1 p-5-1) (road p-5-1 p-4-2))
  (:goal (car-at p-1-5)))
