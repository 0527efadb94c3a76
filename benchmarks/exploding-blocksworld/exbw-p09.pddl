; 11 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p09)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 - block)
  (:init
    (hand-free)
    (on-table b5) (on b9 b5) (clear b9)
    (on-table b8) (clear b8)
    (on-table b10) (on b1 b10) (on b7 b1) (on b3 b7) (on b6 b3) (on b4 b6) (clear b4)
    (on-table b11) (on b2 b11) (clear b2)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5) (armed b6) (armed b7) (armed b8)
    (armed b9) (armed b10) (armed b11)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5) (intact b6)
    (intact b7) (intact b8) (intact b9) (intact b10) (intact b11))
  (:goal (and
    (on-table b1) (on b11 b1) (on b10 b11) (on b8 b10)
    (on-table b7)
    (on b4 b6) (on b3 b4) (on b9 b3) (on b2 b9))))
