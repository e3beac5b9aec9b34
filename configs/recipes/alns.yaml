version: 1
description: Adaptive large neighbourhood search (Ropke and Pisinger 2006).
stop: {time: 3s}
pipeline:
  alns:
    # Each turn draws one of these, by how well they have done lately; --verbose shows the weights.
    perturb:
      - rebuild: {max-count: 0.1n}
      - rebuild: {count: 0.1n, max-count: 0.3n}
      - random-moves: {count: 3}
      - random-moves: {count: 0.2n}
    run:
      search: {select: first, accept: better}
    accept: {metropolis: {start: 0.5, end: 0.05}}
