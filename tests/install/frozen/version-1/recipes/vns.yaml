version: 1
description: Basic variable neighbourhood search (Mladenović and Hansen 1997).
stop: {time: 3s}
pipeline:
  iterate:
    # The shake grows by a move after each turn that fails, and is small again after one that gains.
    perturb: {random-moves: {count: 2, max-count: 0.5n}}
    # Descent needs no `stop`: it ends at a local optimum.
    run:
      search: {select: best, accept: better}
    accept: better
