version: 1
description: Guided local search (Voudouris and Tsang 1999).
stop: {time: 3s}
pipeline:
  search:
    select: best
    # A descent. Wherever it gets stuck, the memory penalises a costly part of the solution, until
    # leaving pays.
    tabu: guided
    accept: better
