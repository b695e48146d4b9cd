format: 1
name: nose-poke
about: Habituation, and then a fixed ratio of pokes into a lit port for each reward

params: {duration: 30 min, ratio: 3, reward: 20 ul, pause: 3 s, free_after: 1 h}
variables: {pokes: 0}
inputs: [poke]
outputs: {light: [house, poke], reward: [water]}

states:
  session:
    light: house
    trials: {count: 10000}
    after: {duration: end}
    on: {box.limit: end}               # the day's water is used up
    states:
      working:
        light: poke
        set: {pokes: 0}
        after: {free_after: {record: {earned: false}, to: drinking}}
        states:
          away:
            on:
              poke:
                - {if: pokes + 1 >= ratio, record: {earned: true}, to: drinking}
                - {set: {pokes: pokes + 1}, to: away}
      drinking: {reward: {water: reward}, after: {pause: next_trial}}

measures:
  earned: {count: {earned: true}}
  free: {count: {earned: false}}

training:
  habituation: {set: {ratio: 1, reward: 40 ul, free_after: 1 min}, advance: earned >= 30, days: 2}
  ratio1: {set: {ratio: 1}, advance: earned >= 50, days: 2}
  ratio3: {set: {ratio: 3}}

simulate:                              # skill grows from 0 to 1 with the rewards of a lifetime
  away: {press: poke, mean: 6 s / (0.06 + skill), sd: 4 s / (0.06 + skill)}
