; Triangle Tireworld, to the model of Iain Little and Sylvie Thiebaux as used at IPPC 2008.
; Every drive may end in a flat tire. Without a spare at hand, that is a dead end.
(define (domain tireworld)
  (:requirements :typing :probabilistic-effects)
  (:types place)
  (:predicates
    (road ?origin ?destination - place) ; one way
    (car-at ?here - place)
    (spare-at ?here - place)
    (spare-in-trunk)
    (tires-intact))

  (:action drive
    :parameters (?origin ?destination - place)
    :precondition (and (tires-intact) (car-at ?origin) (road ?origin ?destination))
    :effect (and (not (car-at ?origin))
                 (car-at ?destination)
                 (probabilistic 1/2 (not (tires-intact)))))

  ; The trunk holds one spare, so loading a second one wastes it.
  (:action load-spare
    :parameters (?here - place)
    :precondition (and (car-at ?here) (spare-at ?here))
    :effect (and (not (spare-at ?here)) (spare-in-trunk)))

  (:action fit-spare
    :parameters ()
    :precondition (spare-in-trunk)
    :effect (and (not (spare-in-trunk)) (tires-intact))))
