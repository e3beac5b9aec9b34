version: 1
description: Robust tabu search (Taillard 1991).
stop: {time: 3s}
pipeline:
  search:
    select: best # Every step scans the problem's usual neighbourhood,
    tabu: robust # passes over the moves that would undo recent ones,
    accept: always # and makes the best of the rest, even uphill.
