format: 1
name: five-choice
about: The five-choice serial reaction time task, with the mouse stages of Akam et al. 2022

params:
  duration: 30 min
  max_trials: 1000
  interval: 5 s
  interval_step: 0 s           # each interval is longer by 0, 1, 2 or 3 of these
  stimulus: 2 s
  hold: 2 s
  timeout: 5 s
  reward: 20 ul
  habituate: false             # true: all holes are lit, and any poke is rewarded
  hold_from_onset: false       # false: the hold counts from the end of the stimulus
  light_punishes: false        # false: the house light is on, but for time-outs
  magazine_restarts: false     # true: after a time-out, a poke into the magazine starts the trial

variables: {punished: false, perseverations: 0, chosen: ""}
inputs: [magazine, {hole: [hole1, hole2, hole3, hole4, hole5]}]
outputs:
  light: [house, magazine, hole1, hole2, hole3, hole4, hole5]
  reward: [water]

states:
  session:
    after: {duration: end}
    on: {box.limit: end}       # the day's water is used up
    parallel:
      house:
        states:
          dark: {when: {punished == light_punishes: lit}}
          lit: {light: house, when: {punished != light_punishes: dark}}
      animal:
        states:
          welcome: {reward: {water: reward}, light: magazine, on: {magazine.released: task}}
          task:
            trials: {count: max_trials, target: [hole1, hole2, hole3, hole4, hole5]}
            then: end
            states:
              waiting:
                set: {punished: false, perseverations: 0}
                when: {habituate: all_lit}
                on: {hole: {record: {outcome: "premature"}, to: time_out}}
                after:
                  interval + interval_step * choice(0, 1, 2, 3): choice
              all_lit:
                light: [hole1, hole2, hole3, hole4, hole5]
                on: {hole: correct}
              choice:
                mark: "{target}"
                on:
                  hole:
                    - {if: input == target, to: correct}
                    - {record: {outcome: "incorrect"}, to: time_out}
                after:
                  if(hold_from_onset, max(hold, stimulus), stimulus + hold):
                    {record: {outcome: "omission"}, to: time_out}
                states:
                  cue: {light: "{target}", after: {stimulus: holding}}
                  holding: {}
              correct:
                record: {outcome: "correct", correct: true}
                set: {chosen: input}
                light: magazine
                exit: {record: {perseverations: perseverations}}
                on: {magazine: {record: {reward_latency: elapsed}, to: drinking}}
                states:
                  away:
                    on: {hole: {if: input == chosen, set: {perseverations: perseverations + 1}, to: away}}
              drinking: {reward: {water: reward}, on: {magazine.released: next_trial}}
              time_out:
                record: {correct: false}
                set: {punished: true}
                after: {timeout: [{if: magazine_restarts, to: restart}, {to: next_trial}]}
              restart: {set: {punished: false}, light: magazine, on: {magazine.released: next_trial}}

# Percentages are of all completed trials, premature ones included; accuracy is of choices.
measures:
  correct: {count: {outcome: correct}}
  incorrect: {count: {outcome: incorrect}}
  omitted: {count: {outcome: omission}}
  premature: {count: {outcome: premature}}
  accuracy: 100 * correct / (correct + incorrect)
  percent_correct: 100 * correct / trials
  percent_omitted: 100 * omitted / trials
  percent_premature: 100 * premature / trials
  perseverations: {sum: perseverations}
  response_latency: {mean: response_time, where: {outcome: correct}}
  reward_latency: {mean: reward_latency}

training:
  habituation: {set: {habituate: true, reward: 40 ul}, advance: correct >= 30, days: 2}
  stage1: {set: {stimulus: 20 s, interval: 2 s}, advance: correct >= 30 and percent_correct >= 40, days: 2}
  stage2: {set: {stimulus: 8 s, interval: 2 s}, advance: correct >= 40 and percent_correct >= 50, days: 2}
  stage3: {set: {stimulus: 8 s, interval: 5 s}, advance: accuracy >= 80 and percent_omitted <= 50, days: 2}
  stage4: {set: {stimulus: 4 s, interval: 5 s}, advance: accuracy >= 80 and percent_omitted <= 50, days: 2}
  baseline: {set: {stimulus: 2 s, interval: 5 s}}

# Who plays under --simulate. Its skill grows from 0 to 1 with the rewards of its life.
# The numbers are made up to look like a mouse, and are fitted to no data.
simulate:
  welcome: {press: magazine, mean: 5 s, sd: 2 s}
  waiting:
    chance: 0.45 - 0.3 * skill
    press: '{choice("hole1", "hole2", "hole3", "hole4", "hole5")}'
    mean: 4.5 s
    sd: 2 s
  all_lit: {press: "{target}", mean: 7 s / (0.1 + skill), sd: 5 s / (0.1 + skill)}
  choice:
    - chance: (0.2 + 0.75 * skill) * stimulus / (stimulus + 0.3 s)
      press: "{target}"
      mean: 1 s / (0.08 + skill * skill * 0.6 + skill * 0.1)
      sd: 0.6 s / (0.08 + skill * 0.7)
    - chance: 0.5
      press: '{choice("hole1", "hole2", "hole3", "hole4", "hole5")}'
      mean: 2 s / (0.2 + skill)
      sd: 1 s / (0.2 + skill)
  away:
    - {chance: 0.1, press: "{target}", mean: 800 ms, sd: 200 ms}
    - {press: magazine, mean: 1.5 s / (0.15 + skill), sd: 500 ms}
  restart: {press: magazine, mean: 3 s, sd: 1 s}
