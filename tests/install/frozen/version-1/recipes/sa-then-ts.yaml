version: 1
description: Annealing to find a good region, then tabu search to comb it.
stop: {time: 3s}
pipeline:
  sequence:
    stages:
      # A share of the whole run's time or steps. The cooling is fitted into it.
      - use: {recipe: sa, stop: {budget: 70%}}
      # It starts from the best solution so far, and has whatever is left.
      - use: ts
