; TW(6,8): the car starts 8 roads before the triangle's far corner.
; Written by benchmarks/generate.
(define (problem tw-6-8)
  (:domain tireworld)
  (:objects
    p-1-1 p-1-2 p-1-3 p-1-4 p-1-5 p-1-6 p-1-7 p-1-8 p-1-9 p-1-10 p-1-11 p-1-12 p-1-13
    p-2-1 p-2-2 p-2-3 p-2-4 p-2-5 p-2-6 p-2-7 p-2-8 p-2-9 p-2-10 p-2-11 p-2-12
    p-3-1 p-3-2 p-3-3 p-3-4 p-3-5 p-3-6 p-3-7 p-3-8 p-3-9 p-3-10 p-3-11
    p-4-1 p-4-2 p-4-3 p-4-4 p-4-5 p-4-6 p-4-7 p-4-8 p-4-9 p-4-10
    p-5-1 p-5-2 p-5-3 p-5-4 p-5-5 p-5-6 p-5-7 p-5-8 p-5-9
    p-6-1 p-6-2 p-6-3 p-6-4 p-6-5 p-6-6 p-6-7 p-6-8
    p-7-1 p-7-2 p-7-3 p-7-4 p-7-5 p-7-6 p-7-7
    p-8-1 p-8-2 p-8-3 p-8-4 p-8-5 p-8-6
    p-9-1 p-9-2 p-9-3 p-9-4 p-9-5
    p-10-1 p-10-2 p-10-3 p-10-4
    p-11-1 p-11-2 p-11-3
    p-12-1 p-12-2
    p-13-1 - place)
  (:init
    (car-at p-5-1) (tires-intact)
    (spare-at p-2-1) (spare-at p-2-2) (spare-at p-2-3) (spare-at p-2-4) (spare-at p-2-5)
    (spare-at p-2-6) (spare-at p-2-7) (spare-at p-2-8) (spare-at p-2-9) (spare-at p-2-10)
    (spare-at p-2-11) (spare-at p-2-12)
    (spare-at p-3-1) (spare-at p-3-11)
    (spare-at p-4-1) (spare-at p-4-2) (spare-at p-4-3) (spare-at p-4-4) (spare-at p-4-5)
    (spare-at p-4-6) (spare-at p-4-7) (spare-at p-4-8) (spare-at p-4-9) (spare-at p-4-10)
    (spare-at p-5-1) (spare-at p-5-9)
    (spare-at p-6-1) (spare-at p-6-2) (spare-at p-6-3) (spare-at p-6-4) (spare-at p-6-5)
    (spare-at p-6-6) (spare-at p-6-7) (spare-at p-6-8)
    (spare-at p-7-1) (spare-at p-7-7)
    (spare-at p-8-1) (spare-at p-8-2) (spare-at p-8-3) (spare-at p-8-4) (spare-at p-8-5)
    (spare-at p-8-6)
    (spare-at p-9-1) (spare-at p-9-5)
    (spare-at p-10-1) (spare-at p-10-2) (spare-at p-10-3) (spare-at p-10-4)
    (spare-at p-11-1) (spare-at p-11-3)
    (spare-at p-12-1) (spare-at p-12-2)
    (spare-at p-13-1)
    (road p-1-1 p-2-1) (road p-2-1 p-1-2) (road p-1-1 p-1-2) (road p-1-2 p-2-2)
    (road p-2-2 p-1-3) (road p-1-2 p-1-3) (road p-1-3 p-2-3) (road p-2-3 p-1-4)
    (road p-1-3 p-1-4) (road p-1-4 p-2-4) (road p-2-4 p-1-5) (road p-1-4 p-1-5)
    (road p-1-5 p-2-5) (road p-2-5 p-1-6) (road p-1-5 p-1-6) (road p-1-6 p-2-6)
    (road p-2-6 p-1-7) (road p-1-6 p-1-7) (road p-1-7 p-2-7) (road p-2-7 p-1-8)
    (road p-1-7 p-1-8) (road p-1-8 p-2-8) (road p-2-8 p-1-9) (road p-1-8 p-1-9)
    (road p-1-9 p-2-9) (road p-2-9 p-1-10) (road p-1-9 p-1-10) (road p-1-10 p-2-10)
    (road p-2-10 p-1-11) (road p-1-10 p-1-11) (road p-1-11 p-2-11) (road p-2-11 p-1-12)
    (road p-1-11 p-1-12) (road p-1-12 p-2-12) (road p-2-12 p-1-13) (road p-1-12 p-1-13)
    (road p-2-1 p-3-1) (road p-3-1 p-2-2) (road p-2-3 p-3-3) (road p-3-3 p-2-4)
    (road p-2-5 p-3-5) (road p-3-5 p-2-6) (road p-2-7 p-3-7) (road p-3-7 p-2-8)
    (road p-2-9 p-3-9) (road p-3-9 p-2-10) (road p-2-11 p-3-11) (road p-3-11 p-2-12)
    (road p-3-1 p-4-1) (road p-4-1 p-3-2) (road p-3-1 p-3-2) (road p-3-2 p-4-2)
    (road p-4-2 p-3-3) (road p-3-2 p-3-3) (road p-3-3 p-4-3) (road p-4-3 p-3-4)
    (road p-3-3 p-3-4) (road p-3-4 p-4-4) (road p-4-4 p-3-5) (road p-3-4 p-3-5)
    (road p-3-5 p-4-5) (road p-4-5 p-3-6) (road p-3-5 p-3-6) (road p-3-6 p-4-6)
    (road p-4-6 p-3-7) (road p-3-6 p-3-7) (road p-3-7 p-4-7) (road p-4-7 p-3-8)
    (road p-3-7 p-3-8) (road p-3-8 p-4-8) (road p-4-8 p-3-9) (road p-3-8 p-3-9)
    (road p-3-9 p-4-9) (road p-4-9 p-3-10) (road p-3-9 p-3-10) (road p-3-10 p-4-10)
    (road p-4-10 p-3-11) (road p-3-10 p-3-11)
    (road p-4-1 p-5-1) (road p-5-1 p-4-2) (road p-4-3 p-5-3) (road p-5-3 p-4-4)
    (road p-4-5 p-5-5) (road p-5-5 p-4-6) (road p-4-7 p-5-7) (road p-5-7 p-4-8)
    (road p-4-9 p-5-9) (road p-5-9 p-4-10)
    (road p-5-1 p-6-1) (road p-6-1 p-5-2) (road p-5-1 p-5-2) (road p-5-2 p-6-2)
    (road p-6-2 p-5-3) (road p-5-2 p-5-3) (road p-5-3 p-6-3) (road p-6-3 p-5-4)
    (road p-5-3 p-5-4) (road p-5-4 p-6-4) (road p-6-4 p-5-5) (road p-5-4 p-5-5)
    (road p-5-5 p-6-5) (road p-6-5 p-5-6) (road p-5-5 p-5-6) (road p-5-6 p-6-6)
    (road p-6-6 p-5-7) (road p-5-6 p-5-7) (road p-5-7 p-6-7) (road p-6-7 p-5-8)
    (road p-5-7 p-5-8) (road p-5-8 p-6-8) (road p-6-8 p-5-9) (road p-5-8 p-5-9)
    (road p-6-1 p-7-1) (road p-7-1 p-6-2) (road p-6-3 p-7-3) (road p-7-3 p-6-4)
    (road p-6-5 p-7-5) (road p-7-5 p-6-6) (road p-6-7 p-7-7) (road p-7-7 p-6-8)
    (road p-7-1 p-8-1) (road p-8-1 p-7-2) (road p-7-1 p-7-2) (road p-7-2 p-8-2)
    (road p-8-2 p-7-3) (road p-7-2 p-7-3) (road p-7-3 p-8-3) (road p-8-3 p-7-4)
    (road p-7-3 p-7-4) (road p-7-4 p-8-4) (road p-8-4 p-7-5) (road p-7-4 p-7-5)
    (road p-7-5 p-8-5) (road p-8-5 p-7-6) (road p-7-5 p-7-6) (road p-7-6 p-8-6)
    (road p-8-6 p-7-7) (road p-7-6 p-7-7)
    (road p-8-1 p-9-1) (road p-9-1 p-8-2) (road p-8-3 p-9-3) (road p-9-3 p-8-4)
    (road p-8-5 p-9-5) (road p-9-5 p-8-6)
    (road p-9-1 p-10-1) (road p-10-1 p-9-2) (road p-9-1 p-9-2) (road p-9-2 p-10-2)
    (road p-10-2 p-9-3) (road p-9-2 p-9-3) (road p-9-3 p-10-3) (road p-10-3 p-9-4)
    (road p-9-3 p-9-4) (road p-9-4 p-10-4) (road p-10-4 p-9-5) (road p-9-4 p-9-5)
    (road p-10-1 p-11-1) (road p-11-1 p-10-2) (road p-10-3 p-11-3) (road p-11-3 p-10-4)
    (road p-11-1 p-12-1) (road p-12-1 p-11-2) (road p-11-1 p-11-2) (road p-11-2 p-12-2)
    (road p-12-2 p-11-3) (road p-11-2 p-11-3)
    (road p-12-1 p-13-1) (road p-13-1 p-12-2))
  (:goal (car-at p-1-13)))
