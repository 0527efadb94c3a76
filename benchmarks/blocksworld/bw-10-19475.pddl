; 10 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-10-19475)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 - block)
  (:init
    (hand-free)
    (on-table b1) (on b6 b1) (on b4 b6) (on b9 b4) (clear b9)
    (on-table b3) (on b5 b3) (on b7 b5) (clear b7)
    (on-table b10) (on b8 b10) (on b2 b8) (clear b2))
  (:goal (and
    (hand-free)
    (on-table b2) (on b4 b2) (clear b4)
    (on-table b3) (on b10 b3) (clear b10)
    (on-table b7) (on b6 b7) (on b5 b6) (on b1 b5) (on b9 b1) (on b8 b9) (clear b8))))
