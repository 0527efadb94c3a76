; 10 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-10-14262)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 - block)
  (:init
    (hand-free)
    (on-table b4) (on b10 b4) (on b9 b10) (on b5 b9) (on b8 b5) (on b3 b8) (on b1 b3) (on b2 b1)
    (clear b2)
    (on-table b6) (clear b6)
    (on-table b7) (clear b7))
  (:goal (and
    (hand-free)
    (on-table b2) (clear b2)
    (on-table b6) (on b3 b6) (on b9 b3) (on b1 b9) (clear b1)
    (on-table b7) (clear b7)
    (on-table b8) (on b10 b8) (on b5 b10) (on b4 b5) (clear b4))))
