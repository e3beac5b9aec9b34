version: 1
description: Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983).
stop: {time: 3s}
pipeline:
  search:
    select: sweep # Moves in order, as Connolly (1990) does: none is left untried for long.
    accept: metropolis # Cools over the whole run, whatever its limit.
