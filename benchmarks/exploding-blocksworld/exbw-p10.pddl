; 12 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p10)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 - block)
  (:init
    (hand-free)
    (on-table b2) (on b8 b2) (on b11 b8) (on b5 b11) (on b3 b5) (on b10 b3) (on b12 b10)
    (on b9 b12) (on b6 b9) (on b7 b6) (on b1 b7) (on b4 b1) (clear b4)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5) (armed b6) (armed b7) (armed b8)
    (armed b9) (armed b10) (armed b11) (armed b12)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5) (intact b6)
    (intact b7) (intact b8) (intact b9) (intact b10) (intact b11) (intact b12))
  (:goal (and
    (on-table b3) (on b9 b3) (on b10 b9)
    (on-table b4)
    (on-table b8) (on b1 b8) (on b11 b1)
    (on b6 b2) (on b7 b6)
    (on b5 b12))))
