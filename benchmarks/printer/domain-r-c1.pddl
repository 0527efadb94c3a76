; The PARC printer, to Rong Zhou's model for IPC 2008, with the jams that Felipe Trevizan,
; Sylvie Thiebaux and Patrik Haslum added in 2017.
; These modules can jam: end-cap, color-feeder.
; A repair and a new start-up clear every jam.
; Written by benchmarks/generate.
(define (domain printer)
  (:requirements :adl :probabilistic-effects :action-costs)
  (:types sheet image side ink module place)
  (:constants
    front back - side
    black color - ink
    black-feeder black-bay black-engine end-cap black-bypass color-feeder splitter color-bypass
    color-bay color-engine merger first-finisher second-finisher - module
    supply black-bay-in black-engine-in black-engine-out end-cap-in black-bypass-in splitter-top
    splitter-bottom color-bypass-in color-bay-in merger-top color-engine-in color-engine-out
    merger-bottom first-finisher-in finished second-finisher-in overflow - place)
  (:predicates
    (needs-start-up)
    (ready ?module - module)
    (sheet-at ?sheet - sheet ?place - place)
    (facing-up ?sheet - sheet ?side - side)
    (blank ?sheet - sheet ?side - side ?ink - ink)
    (shows ?sheet - sheet ?side - side ?image - image)
    (in-first-tray ?sheet - sheet)
    (follows ?sheet ?previous - sheet)
    (opposite ?side ?reverse - side)
    (ink-of ?image - image ?ink - ink))
  (:functions (total-cost))

  (:action start-up
    :parameters ()
    :precondition (and
      (needs-start-up))
    :effect (and
      (increase (total-cost) 1)
      (not (needs-start-up)) (ready black-feeder) (ready black-bay) (ready black-engine)
      (ready end-cap) (ready black-bypass) (ready color-feeder) (ready splitter)
      (ready color-bypass) (ready color-bay) (ready color-engine) (ready merger)
      (ready first-finisher) (ready second-finisher)))

  (:action black-feeder-feed
    :parameters (?sheet - sheet)
    :precondition (and
      (ready black-feeder) (sheet-at ?sheet supply))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet supply)) (sheet-at ?sheet black-bay-in) (facing-up ?sheet front)))

  (:action black-bay-load
    :parameters (?sheet - sheet)
    :precondition (and
      (ready black-bay) (sheet-at ?sheet black-bay-in))
    :effect (and
      (increase (total-cost) 2000)
      (not (sheet-at ?sheet black-bay-in)) (sheet-at ?sheet black-engine-in)))

  (:action black-engine-print
    :parameters (?sheet - sheet ?image - image ?side - side)
    :precondition (and
      (ready black-engine) (sheet-at ?sheet black-engine-in) (ink-of ?image black)
      (facing-up ?sheet ?side) (blank ?sheet ?side black))
    :effect (and
      (increase (total-cost) 113013)
      (not (sheet-at ?sheet black-engine-in)) (sheet-at ?sheet black-engine-out)
      (not (blank ?sheet ?side black)) (shows ?sheet ?side ?image)))

  (:action black-engine-print-and-flip
    :parameters (?sheet - sheet ?image - image ?side - side ?reverse - side)
    :precondition (and
      (ready black-engine) (sheet-at ?sheet black-engine-in) (ink-of ?image black)
      (facing-up ?sheet ?side) (blank ?sheet ?side black) (opposite ?side ?reverse))
    :effect (and
      (increase (total-cost) 123013)
      (not (sheet-at ?sheet black-engine-in)) (sheet-at ?sheet black-engine-out)
      (not (blank ?sheet ?side black)) (shows ?sheet ?side ?image)
      (not (facing-up ?sheet ?side)) (facing-up ?sheet ?reverse)))

  (:action black-bay-unload
    :parameters (?sheet - sheet)
    :precondition (and
      (ready black-bay) (sheet-at ?sheet black-engine-out))
    :effect (and
      (increase (total-cost) 2000)
      (not (sheet-at ?sheet black-engine-out)) (sheet-at ?sheet end-cap-in)))

  (:action end-cap-pass
    :parameters (?sheet - sheet)
    :precondition (and
      (ready end-cap) (sheet-at ?sheet end-cap-in))
    :effect (and
      (increase (total-cost) 2000)
      (probabilistic
        0.9 (and
          (not (sheet-at ?sheet end-cap-in)) (sheet-at ?sheet black-bypass-in))
        0.1 (and
          (not (ready end-cap)) (not (sheet-at ?sheet end-cap-in)) (sheet-at ?sheet supply)
          (forall (?side - side) (not (facing-up ?sheet ?side)))
          (forall (?side - side ?ink - ink) (blank ?sheet ?side ?ink))
          (forall (?side - side ?image - image) (not (shows ?sheet ?side ?image)))))))

  (:action black-bypass-pass
    :parameters (?sheet - sheet)
    :precondition (and
      (ready black-bypass) (sheet-at ?sheet black-bypass-in))
    :effect (and
      (increase (total-cost) 17999)
      (not (sheet-at ?sheet black-bypass-in)) (sheet-at ?sheet splitter-top)))

  (:action color-feeder-feed
    :parameters (?sheet - sheet)
    :precondition (and
      (ready color-feeder) (sheet-at ?sheet supply))
    :effect (and
      (increase (total-cost) 8000)
      (probabilistic
        0.9 (and
          (not (sheet-at ?sheet supply)) (sheet-at ?sheet splitter-bottom)
          (facing-up ?sheet front))
        0.1 (and
          (not (ready color-feeder))))))

  (:action splitter-pass-top
    :parameters (?sheet - sheet)
    :precondition (and
      (ready splitter) (sheet-at ?sheet splitter-top))
    :effect (and
      (increase (total-cost) 2999)
      (not (sheet-at ?sheet splitter-top)) (sheet-at ?sheet color-bypass-in)))

  (:action splitter-lower
    :parameters (?sheet - sheet)
    :precondition (and
      (ready splitter) (sheet-at ?sheet splitter-top))
    :effect (and
      (increase (total-cost) 9999)
      (not (sheet-at ?sheet splitter-top)) (sheet-at ?sheet color-bay-in)))

  (:action splitter-pass-bottom
    :parameters (?sheet - sheet)
    :precondition (and
      (ready splitter) (sheet-at ?sheet splitter-bottom))
    :effect (and
      (increase (total-cost) 2999)
      (not (sheet-at ?sheet splitter-bottom)) (sheet-at ?sheet color-bay-in)))

  (:action color-bypass-pass
    :parameters (?sheet - sheet)
    :precondition (and
      (ready color-bypass) (sheet-at ?sheet color-bypass-in))
    :effect (and
      (increase (total-cost) 9999)
      (not (sheet-at ?sheet color-bypass-in)) (sheet-at ?sheet merger-top)))

  (:action color-bay-load
    :parameters (?sheet - sheet)
    :precondition (and
      (ready color-bay) (sheet-at ?sheet color-bay-in))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet color-bay-in)) (sheet-at ?sheet color-engine-in)))

  (:action color-engine-print
    :parameters (?sheet - sheet ?image - image ?side - side)
    :precondition (and
      (ready color-engine) (sheet-at ?sheet color-engine-in) (ink-of ?image color)
      (facing-up ?sheet ?side) (blank ?sheet ?side color))
    :effect (and
      (increase (total-cost) 224040)
      (not (sheet-at ?sheet color-engine-in)) (sheet-at ?sheet color-engine-out)
      (not (blank ?sheet ?side color)) (shows ?sheet ?side ?image)))

  (:action color-engine-print-black
    :parameters (?sheet - sheet ?image - image ?side - side)
    :precondition (and
      (ready color-engine) (sheet-at ?sheet color-engine-in) (ink-of ?image black)
      (facing-up ?sheet ?side) (blank ?sheet ?side black))
    :effect (and
      (increase (total-cost) 224040)
      (not (sheet-at ?sheet color-engine-in)) (sheet-at ?sheet color-engine-out)
      (not (blank ?sheet ?side black)) (shows ?sheet ?side ?image)))

  (:action color-bay-unload
    :parameters (?sheet - sheet)
    :precondition (and
      (ready color-bay) (sheet-at ?sheet color-engine-out))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet color-engine-out)) (sheet-at ?sheet merger-bottom)))

  (:action merger-pass-top
    :parameters (?sheet - sheet)
    :precondition (and
      (ready merger) (sheet-at ?sheet merger-top))
    :effect (and
      (increase (total-cost) 2999)
      (not (sheet-at ?sheet merger-top)) (sheet-at ?sheet first-finisher-in)))

  (:action merger-raise
    :parameters (?sheet - sheet)
    :precondition (and
      (ready merger) (sheet-at ?sheet merger-bottom))
    :effect (and
      (increase (total-cost) 9999)
      (not (sheet-at ?sheet merger-bottom)) (sheet-at ?sheet first-finisher-in)))

  (:action first-finisher-stack
    :parameters (?sheet - sheet ?previous - sheet)
    :precondition (and
      (ready first-finisher) (sheet-at ?sheet first-finisher-in) (follows ?sheet ?previous)
      (sheet-at ?previous finished))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet first-finisher-in)) (sheet-at ?sheet finished)
      (in-first-tray ?sheet)))

  (:action first-finisher-pass
    :parameters (?sheet - sheet)
    :precondition (and
      (ready first-finisher) (sheet-at ?sheet first-finisher-in))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet first-finisher-in)) (sheet-at ?sheet second-finisher-in)))

  (:action second-finisher-stack
    :parameters (?sheet - sheet ?previous - sheet)
    :precondition (and
      (ready second-finisher) (sheet-at ?sheet second-finisher-in) (follows ?sheet ?previous)
      (sheet-at ?previous finished))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet second-finisher-in)) (sheet-at ?sheet finished)
      (in-first-tray ?sheet)))

  (:action second-finisher-pass
    :parameters (?sheet - sheet)
    :precondition (and
      (ready second-finisher) (sheet-at ?sheet second-finisher-in))
    :effect (and
      (increase (total-cost) 8000)
      (not (sheet-at ?sheet second-finisher-in)) (sheet-at ?sheet overflow)))

  (:action repair
    :parameters ()
    :effect (and
      (increase (total-cost) 10001)
      (needs-start-up))))
