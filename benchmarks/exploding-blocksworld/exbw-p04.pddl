; 6 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p04)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 - block)
  (:init
    (hand-free)
    (on-table b4) (on b2 b4) (on b5 b2) (on b1 b5) (on b3 b1) (on b6 b3) (clear b6)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5) (armed b6)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5) (intact b6))
  (:goal (and
    (on-table b3) (on b6 b3)
    (on-table b4) (on b5 b4))))
