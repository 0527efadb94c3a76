; 12 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-12-19848)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 - block)
  (:init
    (hand-free)
    (on-table b2) (on b3 b2) (on b11 b3) (on b9 b11) (on b12 b9) (clear b12)
    (on-table b5) (on b4 b5) (clear b4)
    (on-table b6) (on b10 b6) (clear b10)
    (on-table b8) (on b7 b8) (on b1 b7) (clear b1))
  (:goal (and
    (hand-free)
    (on-table b6) (on b12 b6) (on b1 b12) (on b3 b1) (on b4 b3) (on b8 b4) (clear b8)
    (on-table b7) (on b9 b7) (on b10 b9) (on b11 b10) (on b2 b11) (on b5 b2) (clear b5))))
