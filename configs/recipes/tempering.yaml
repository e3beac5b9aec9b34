version: 1
description: Replica exchange (Hukushima and Nemoto 1996), on up to 8 threads.
stop: {time: 3s}
pipeline:
  tempering:
    replicas: 8
    # The ladder sets each replica's temperature, so the criterion follows no schedule of its own.
    run:
      search: {select: sweep, accept: {metropolis: {schedule: constant}}}
