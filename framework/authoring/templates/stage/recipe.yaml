version: 1
description: Descents from several kicks at a time, directed by @NAME@.
plugins: [@NAME@]
stop: {steps: 2000}
pipeline:
  @NAME@:
    tries: 4
    perturb: {random-moves: {count: 4}}
    run:
      search: {select: best, accept: better}
