; 5 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-5-p01)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 - block)
  (:init
    (hand-free)
    (on-table b1) (on b4 b1) (clear b4)
    (on-table b2) (clear b2)
    (on-table b5) (on b3 b5) (clear b3))
  (:goal (and
    (hand-free)
    (on-table b3) (on b1 b3) (on b4 b1) (on b2 b4) (on b5 b2) (clear b5))))
