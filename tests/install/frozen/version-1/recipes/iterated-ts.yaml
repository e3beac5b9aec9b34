version: 1
description: Iterated tabu search (Misevičius 2005).
stop: {time: 3s}
pipeline:
  iterate:
    # Each turn shakes the current solution: 0.25n is a quarter of the instance's size,
    perturb: {random-moves: {count: 0.25n}}
    # improves it by a short run of the recipe `ts`, which has no end of its own,
    run:
      use: {recipe: ts, stop: {steps: 20n}}
    # and goes on from the result unless that is worse.
    accept: not-worse
