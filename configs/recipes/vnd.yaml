version: 1
description: Variable neighbourhood descent (Mladenović and Hansen 1997); it ends by itself.
stop: {time: 3s}
pipeline:
  vnd:
    # After any gain it goes back to the first. These suit every encoding; for a permutation, try
    # descents by `insert`, `reverse` and `rotate` too.
    stages:
      - search: {select: first, accept: better} # The problem's usual moves.
      - search: {neighbourhood: swap, select: first, accept: better}
      - search: {tabu: robust, stop: {stall: n}} # Chains of moves, which may go uphill on the way.
