; Probabilistic Blocks World, to the model of IPPC 2008 (Daniel Bryce and Olivier Buffet).
; The hand is clumsy, but nothing breaks: there are no dead ends.
(define (domain blocksworld)
  (:requirements :typing :equality :negative-preconditions :probabilistic-effects)
  (:types block)
  (:predicates
    (hand-free)
    (held ?block - block)
    (clear ?block - block) ; nothing is on it, which stays true while it is held
    (on ?upper ?lower - block)
    (on-table ?block - block))

  ; One block at a time: each move but the last works three times in four.

  (:action lift
    :parameters (?block - block)
    :precondition (and (hand-free) (on-table ?block) (clear ?block))
    :effect (probabilistic 0.75 (and (not (on-table ?block)) (not (hand-free)) (held ?block))))

  (:action unstack
    :parameters (?block ?base - block)
    :precondition (and (hand-free) (on ?block ?base) (clear ?block))
    :effect (and (not (on ?block ?base))
                 (clear ?base)
                 (probabilistic 0.75 (and (not (hand-free)) (held ?block))
                                0.25 (on-table ?block))))

  (:action stack
    :parameters (?block ?base - block)
    :precondition (and (held ?block) (clear ?block) (clear ?base) (not (= ?block ?base)))
    :effect (and (not (held ?block))
                 (hand-free)
                 (probabilistic 0.75 (and (not (clear ?base)) (on ?block ?base))
                                0.25 (on-table ?block))))

  (:action set-down
    :parameters (?block - block)
    :precondition (and (held ?block) (clear ?block))
    :effect (and (not (held ?block)) (hand-free) (on-table ?block)))

  ; Two at a time, gripped by the lower one: each move but the last works one time in ten.

  (:action unstack-pair
    :parameters (?rider ?block ?base - block)
    :precondition (and (hand-free) (on ?block ?base) (on ?rider ?block) (clear ?rider))
    :effect (probabilistic 0.1 (and (not (on ?block ?base)) (clear ?base)
                                    (not (hand-free)) (held ?block))))

  (:action stack-pair
    :parameters (?rider ?block ?base - block)
    :precondition (and (held ?block) (on ?rider ?block) (clear ?base) (not (= ?rider ?base)))
    :effect (and (not (held ?block))
                 (hand-free)
                 (probabilistic 0.1 (and (not (clear ?base)) (on ?block ?base))
                                0.9 (on-table ?block))))

  (:action set-down-pair
    :parameters (?rider ?block - block)
    :precondition (and (held ?block) (on ?rider ?block))
    :effect (and (not (held ?block)) (hand-free) (on-table ?block))))
