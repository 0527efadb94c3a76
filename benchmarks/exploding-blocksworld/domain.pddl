; Exploding Blocks World, to the model of Michael Littman and David Weissman as revised by
; Blai Bonet and used at IPPC 2008, except that a block cannot be stacked on itself.
; Each block carries one charge. It may go off when the block is let go, and wrecks what is below.
(define (domain exploding-blocksworld)
  (:requirements :typing :equality :negative-preconditions :conditional-effects
                 :probabilistic-effects)
  (:types block)
  (:predicates
    (hand-free)
    (held ?block - block)
    (clear ?block - block) ; nothing is on it, which stays true while it is held
    (on ?upper ?lower - block)
    (on-table ?block - block)
    (armed ?block - block)
    (intact ?block - block) ; a wrecked block can neither be moved nor built on
    (table-intact))

  ; Taking a block is safe.

  (:action lift
    :parameters (?block - block)
    :precondition (and (hand-free) (intact ?block) (on-table ?block) (clear ?block))
    :effect (and (not (on-table ?block)) (not (hand-free)) (held ?block)))

  (:action unstack
    :parameters (?block ?base - block)
    :precondition (and (hand-free) (intact ?block) (on ?block ?base) (clear ?block))
    :effect (and (not (on ?block ?base)) (clear ?base) (not (hand-free)) (held ?block)))

  ; Letting go is four times as risky over the table as over a block.

  (:action stack
    :parameters (?block ?base - block)
    :precondition (and (held ?block) (intact ?base) (clear ?base) (not (= ?block ?base)))
    :effect (and (not (held ?block)) (hand-free)
                 (not (clear ?base)) (on ?block ?base)
                 (when (armed ?block)
                   (probabilistic 0.1 (and (not (armed ?block)) (not (intact ?base)))))))

  (:action set-down
    :parameters (?block - block)
    :precondition (and (held ?block) (table-intact))
    :effect (and (not (held ?block)) (hand-free)
                 (on-table ?block)
                 (when (armed ?block)
                   (probabilistic 0.4 (and (not (armed ?block)) (not (table-intact))))))))
