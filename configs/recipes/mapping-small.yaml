version: 1
description: For sparse flows on up to 1,000 locations. A trial decides between mapping, and a population that suits flows in tight groups.
stop: {time: 3s}
islands: {width: 1}
pipeline:
  trials:
    trial: 5%
    stages:
      - use: mapping
      - population:
          size: 200
          founding: 5%
          start: greedy
          crossover: cohesive
          perturb: {rebuild: {max-count: 0.1n}}
          spacing: 0.4n
          final-spacing: 0
          run: {search: {select: best, accept: better}}
