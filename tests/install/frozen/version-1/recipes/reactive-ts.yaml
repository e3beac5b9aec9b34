version: 1
description: Reactive tabu search (Battiti and Tecchiolli 1994).
stop: {time: 3s}
pipeline:
  search:
    select: best
    # Only the memory differs from `ts`. This one needs no tenure: it lengthens its own when
    # solutions come back, and takes a random walk when that does not help.
    tabu: reactive
    accept: always
