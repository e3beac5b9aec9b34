version: 1
description: Iterated greedy for the permutation flow shop (Ruiz and Stützle 2007).
problem: flowshop
start: neh
stop: {time: 3s}
islands: {width: 1}
pipeline:
  iterate:
    perturb: {remove-and-reinsert: {count: 4}}
    run:
      search: {neighbourhood: insert, select: first, accept: better}
    # A worse order is taken now and then, at a temperature that never changes.
    accept: {metropolis: {schedule: constant, start: 0.15}}
