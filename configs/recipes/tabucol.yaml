version: 1
description: TabuCol (Hertz and de Werra 1987), for colouring and other problems with a focus.
stop: {time: 3s}
pipeline:
  search:
    select: best # Only the positions in focus are scanned: the vertices in conflict.
    ties: random # Many moves are equally good, and always taking the first would go in circles.
    tabu: dynamic
    penalty: fixed
