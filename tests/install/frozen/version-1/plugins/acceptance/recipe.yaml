version: 1
description: Random moves, accepted or rejected by old-acceptance.
plugins: [old-acceptance]
stop: {steps: 200_000}
pipeline:
  search:
    select: random
    accept:
      old-acceptance: {margin: 1}
