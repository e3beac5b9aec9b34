version: 1
description: TABUSA (Kaviani et al. 2014), annealing that proposes the moves it has tried least.
stop: {time: 3s}
pipeline:
  search:
    select: random
    tabu: {frequency: {recent: 5}}
    accept: metropolis
