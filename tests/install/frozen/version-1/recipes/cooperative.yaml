version: 1
description: Two annealings and two tabu searches that pass their best solutions round a ring.
stop: {time: 3s}
pipeline:
  portfolio:
    # After each twentieth of the run, a member that is behind the one before it goes on from that
    # one's best. A ring spreads a solution slowly, which keeps the members apart for longer.
    share: {topology: ring, rounds: 20}
    members:
      - {name: sa, copies: 2, run: {use: sa}}
      - {name: ts, copies: 2, run: {use: ts}}
