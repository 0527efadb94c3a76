; 8 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-8-24967)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 - block)
  (:init
    (hand-free)
    (on-table b2) (on b8 b2) (on b3 b8) (clear b3)
    (on-table b7) (on b1 b7) (on b5 b1) (on b4 b5) (on b6 b4) (clear b6))
  (:goal (and
    (hand-free)
    (on-table b2) (clear b2)
    (on-table b3) (on b6 b3) (on b1 b6) (on b5 b1) (on b8 b5) (clear b8)
    (on-table b4) (on b7 b4) (clear b7))))
