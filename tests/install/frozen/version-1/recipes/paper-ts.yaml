version: 1
description: The tabu search of Kaviani et al. (2014), as we read it.
stop: {time: 3s}
pipeline:
  search:
    select: random
    tabu: {frequency: {recent: 5}} # Draws the moves, favouring those that it has drawn least.
    accept: not-worse
