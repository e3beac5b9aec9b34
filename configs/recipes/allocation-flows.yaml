version: 1
description: Tabu search in a population, for allocations with flows.
problem: allocation
stop: {time: 3s}
islands: {width: 1}
pipeline:
  population:
    size: 10
    crossover: cohesive
    run:
      search: {tabu: {robust: {min-tenure: 2, max-tenure: 7, skew: 1, forget: 0}}, stop: {stall: 300}}
