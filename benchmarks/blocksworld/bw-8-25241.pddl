; 8 blocks. Each stack starts a line, and is listed from the bottom up.
; Written by benchmarks/generate.
(define (problem bw-8-25241)
  (:domain blocksworld)
  (:objects
    b1 b2 b3 b4 b5 b6 b7 b8 - block)
  (:init
    (hand-free)
    (on-table b3) (on b1 b3) (on b2 b1) (clear b2)
    (on-table b5) (clear b5)
    (on-table b6) (on b4 b6) (clear b4)
    (on-table b8) (on b7 b8) (clear b7))
  (:goal (and
    (hand-free)
    (on-table b4) (on b2 b4) (on b5 b2) (on b1 b5) (on b3 b1) (on b6 b3) (on b7 b6) (on b8 b7)
    (clear b8))))
