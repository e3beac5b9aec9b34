version: 1
description: Random moves, accepted or rejected by @NAME@.
plugins: [@NAME@]
stop: {steps: 200_000}
pipeline:
  search:
    select: random
    accept:
      @NAME@: {margin: 1}
