version: 1
description: Late acceptance hill climbing (Burke and Bykov 2008).
stop: {time: 3s}
pipeline:
  search:
    select: random
    # A move is made if it leaves the cost no higher than it is now, or than it was `length` steps
    # ago. There is no schedule: the length alone sets how long the search takes to settle, so
    # raise it with the time.
    accept: {late: {length: 20000}}
