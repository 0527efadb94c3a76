; 9 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem exbw-p07)
  (:domain exploding-blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 - block)
  (:init
    (hand-free)
    (on-table b1) (clear b1)
    (on-table b3) (on b2 b3) (clear b2)
    (on-table b6) (on b5 b6) (clear b5)
    (on-table b7) (clear b7)
    (on-table b9) (on b4 b9) (on b8 b4) (clear b8)
    (armed b1) (armed b2) (armed b3) (armed b4) (armed b5) (armed b6) (armed b7) (armed b8)
    (armed b9)
    (table-intact) (intact b1) (intact b2) (intact b3) (intact b4) (intact b5) (intact b6)
    (intact b7) (intact b8) (intact b9))
  (:goal (and
    (on-table b1) (on b6 b1)
    (on-table b2)
    (on-table b9)
    (on b5 b4) (on b8 b5) (on b7 b8))))
