; TW(4,8): the car starts 8 roads before the triangle's far corner.
; Written by benchmarks/generate.
(define (problem tw-4-8)
  (:domain tireworld)
  (:objects
    p-1-1 p-1-2 p-1-3 p-1-4 p-1-5 p-1-6 p-1-7 p-1-8 p-1-9
    p-2-1 p-2-2 p-2-3 p-2-4 p-2-5 p-2-6 p-2-7 p-2-8
    p-3-1 p-3-2 p-3-3 p-3-4 p-3-5 p-3-6 p-3-7
    p-4-1 p-4-2 p-4-3 p-4-4 p-4-5 p-4-6
    p-5-1 p-5-2 p-5-3 p-5-4 p-5-5
    p-6-1 p-6-2 p-6-3 p-6-4
    p-7-1 p-7-2 p-7-3
    p-8-1 p-8-2
    p-9-1 - place)
  (:init
    (car-at p-1-1) (tires-intact)
    (spare-at p-2-1) (spare-at p-2-2) (spare-at p-2-3) (spare-at p-2-4) (spare-at p-2-5)
    (spare-at p-2-6) (spare-at p-2-7) (spare-at p-2-8)
    (spare-at p-3-1) (spare-at p-3-7)
    (spare-at p-4-1) (spare-at p-4-2) (spare-at p-4-3) (spare-at p-4-4) (spare-at p-4-5)
    (spare-at p-4-6)
    (spare-at p-5-1) (spare-at p-5-5)
    (spare-at p-6-1) (spare-at p-6-2) (spare-at p-6-3) (spare-at p-6-4)
    (spare-at p-7-1) (spare-at p-7-3)
    (spare-at p-8-1) (spare-at p-8-2)
    (spare-at p-9-1)
    (road p-1-1 p-2-1) (road p-2-1 p-1-2) (road p-1-1 p-1-2) (road p-1-2 p-2-2)
    (road p-2-2 p-1-3) (road p-1-2 p-1-3) (road p-1-3 p-2-3) (road p-2-3 p-1-4)
    (road p-1-3 p-1-4) (road p-1-4 p-2-4) (road p-2-4 p-1-5) (road p-1-4 p-1-5)
    (road p-1-5 p-2-5) (road p-2-5 p-1-6) (road p-1-5 p-1-6) (road p-1-6 p-2-6)
    (road p-2-6 p-1-7) (road p-1-6 p-1-7) (road p-1-7 p-2-7) (road p-2-7 p-1-8)
    (road p-1-7 p-1-8) (road p-1-8 p-2-8) (road p-2-8 p-1-9) (road p-1-8 p-1-9)
    (road p-2-1 p-3-1) (road p-3-1 p-2-2) (road p-2-3 p-3-3) (road p-3-3 p-2-4)
    (road p-2-5 p-3-5) (road p-3-5 p-2-6) (road p-2-7 p-3-7) (road p-3-7 p-2-8)
    (road p-3-1 p-4-1) (road p-4-1 p-3-2) (road p-3-1 p-3-2) (road p-3-2 p-4-2)
    (road p-4-2 p-3-3) (road p-3-2 p-3-3) (road p-3-3 p-4-3) (road p-4-3 p-3-4)
    (road p-3-3 p-3-4) (road p-3-4 p-4-4) (road p-4-4 p-3-5) (road p-3-4 p-3-5)
    (road p-3-5 p-4-5) (road p-4-5 p-3-6) (road p-3-5 p-3-6) (road p-3-6 p-4-6)
    (road p-4-6 p-3-7) (road p-3-6 p-3-7)
    (road p-4-1 p-5-1) (road p-5-1 p-4-2) (road p-4-3 p-5-3) (road p-5-3 p-4-4)
    (road p-4-5 p-5-5) (road p-5-5 p-4-6)
    (road p-5-1 p-6-1) (road p-6-1 p-5-2) (road p-5-1 p-5-2) (road p-5-2 p-6-2)
    (road p-6-2 p-5-3) (road p-5-2 p-5-3) (road p-5-3 p-6-3) (road p-6-3 p-5-4)
    (road p-5-3 p-5-4) (road p-5-4 p-6-4) (road p-6-4 p-5-5) (road p-5-4 p-5-5)
    (road p-6-1 p-7-1) (road p-7-1 p-6-2) (road p-6-3 p-7-3) (road p-7-3 p-6-4)
    (road p-7-1 p-8-1) (road p-8-1 p-7-2) (road p-7-1 p-7-2) (road p-7-2 p-8-2)
    (road p-8-2 p-7-3) (road p-7-2 p-7-3)
    (road p-8-1 p-9-1) (road p-9-1 p-8-2))
  (:goal (car-at p-1-9)))
