; A job for any of the printer's domains. sheet0 only gives sheet1 something to follow.
; Written by benchmarks/generate.
(define (problem job-ccc)
  (:domain printer)
  (:objects
    sheet0 sheet1 sheet2 sheet3 - sheet
    image1 image2 image3 - image)
  (:init
    (needs-start-up) (= (total-cost) 0) (sheet-at sheet0 finished)
    (opposite front back) (opposite back front)
    (sheet-at sheet1 supply) (follows sheet1 sheet0) (ink-of image1 color)
    (blank sheet1 front black) (blank sheet1 front color) (blank sheet1 back black)
    (blank sheet1 back color)
    (sheet-at sheet2 supply) (follows sheet2 sheet1) (ink-of image2 color)
    (blank sheet2 front black) (blank sheet2 front color) (blank sheet2 back black)
    (blank sheet2 back color)
    (sheet-at sheet3 supply) (follows sheet3 sheet2) (ink-of image3 color)
    (blank sheet3 front black) (blank sheet3 front color) (blank sheet3 back black)
    (blank sheet3 back color))
  (:goal (and
    (shows sheet1 front image1) (facing-up sheet1 front) (in-first-tray sheet1)
    (blank sheet1 front black) (blank sheet1 back black) (blank sheet1 back color)
    (shows sheet2 front image2) (facing-up sheet2 front) (in-first-tray sheet2)
    (blank sheet2 front black) (blank sheet2 back black) (blank sheet2 back color)
    (shows sheet3 front image3) (facing-up sheet3 front) (in-first-tray sheet3)
    (blank sheet3 front black) (blank sheet3 back black) (blank sheet3 back color)))
  (:metric minimize (total-cost)))
