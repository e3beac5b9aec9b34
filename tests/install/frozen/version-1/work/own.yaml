version: 1
pipeline:
  iterate:
    perturb: random-moves
    run: {search: {select: first, accept: better}}
