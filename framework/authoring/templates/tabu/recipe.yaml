version: 1
description: Tabu search with the memory @NAME@.
plugins: [@NAME@]
stop: {steps: 2000}
pipeline:
  search:
    select: best
    tabu:
      @NAME@: {tenure: 1n}
    accept: always
