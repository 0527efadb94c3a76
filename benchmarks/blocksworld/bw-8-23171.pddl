; 8 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-8-23171)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 - block)
  (:init
    (hand-free)
    (on-table b1) (on b5 b1) (on b7 b5) (clear b7)
    (on-table b2) (on b6 b2) (on b3 b6) (on b8 b3) (on b4 b8) (clear b4))
  (:goal (and
    (hand-free)
    (on-table b5) (on b6 b5) (on b1 b6) (on b8 b1) (clear b8)
    (on-table b7) (on b3 b7) (on b4 b3) (on b2 b4) (clear b2))))
