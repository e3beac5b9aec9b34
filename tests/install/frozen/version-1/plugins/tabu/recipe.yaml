version: 1
description: Tabu search with the memory old-tabu.
plugins: [old-tabu]
stop: {steps: 2000}
pipeline:
  search:
    select: best
    tabu:
      old-tabu: {tenure: 1n}
    accept: always
