; 5 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p01)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 - block)
  (:init
    (hand-free)
    (on-table b2) (on b3 b2) (clear b3)
    (on-table b5) (on b4 b5) (on b1 b4) (clear b1)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5))
  (:goal (and
    (on-table b4) (on b2 b4))))
