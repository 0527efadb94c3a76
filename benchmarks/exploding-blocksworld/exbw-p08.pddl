; 10 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p08)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 - block)
  (:init
    (hand-free)
    (on-table b8) (on b1 b8) (on b9 b1) (on b6 b9) (on b5 b6) (on b4 b5) (on b2 b4) (on b7 b2)
    (clear b7)
    (on-table b10) (on b3 b10) (clear b3)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5) (armed b6) (armed b7) (armed b8)
    (armed b9) (armed b10)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5) (intact b6)
    (intact b7) (intact b8) (intact b9) (intact b10))
  (:goal (and
    (on-table b9)
    (on b6 b4) (on b1 b6) (on b3 b1) (on b7 b3) (on b8 b7) (on b5 b8) (on b10 b5))))
