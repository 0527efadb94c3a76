; A job for any of the printer's domains. sheet0 only gives sheet1 something to follow.
; Written by benchmarks/generate.
(define (problem job-b)
  (:domain printer)
  (:objects
    sheet0 sheet1 - sheet
    image1 - image)
  (:init
    (needs-start-up) (= (total-cost) 0) (sheet-at sheet0 finished)
    (opposite front back) (opposite back front)
    (sheet-at sheet1 supply) (follows sheet1 sheet0) (ink-of image1 black)
    (blank sheet1 front black) (blank sheet1 front color) (blank sheet1 back black)
    (blank sheet1 back color))
  (:goal (and
    (shows sheet1 front image1) (facing-up sheet1 front) (in-first-tray sheet1)
    (blank sheet1 front color) (blank sheet1 back black) (blank sheet1 back color)))
  (:metric minimize (total-cost)))
