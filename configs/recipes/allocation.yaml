version: 1
description: Belief propagation fills the bins, and a short tabu search mends and improves them.
problem: allocation
stop: {time: 3s}
islands: {width: 1}
start: pack
pipeline:
  population:
    size: 6
    crossover: uniform
    perturb: repack
    spacing: 1
    run:
      search: {tabu: {robust: {min-tenure: 2, max-tenure: 7, skew: 1, forget: 0}}, stop: {stall: 300}}
