# yaml-language-server: $schema=experiment.schema.json
format: 1
name: flanker
about: Report which way the middle arrow points, and ignore its flankers (Ojeda 2019)

params:
  blocks: 10
  trials_per_block: 40
  flanker_lead: 100 ms               # 133 ms in Mullen et al. 2015
  target_duration: 150 ms
  response_window: 1 s               # from the target's onset
  shortest_pause: 800 ms
  longest_pause: 1200 ms

inputs: [start, left, right]

states:
  instructions:
    show: {text: "Press the left or right arrow key, as the MIDDLE arrow points.\n\nPress Enter to begin."}
    on: {start: session}

  session:
    blocks: {count: blocks, break: rest}
    states:
      block:
        trials: {count: trials_per_block, congruent: [true, false], target: [left, right]}
        states:
          fixation:
            show: {shape: fixation}
            after:
              uniform(shortest_pause, longest_pause): flankers
          flankers:
            show:
              - {shape: fixation}
              - &above
                shape: arrow
                y: 1.5 deg
                angle: &flanker_angle if((target == "left") == congruent, 180 deg, 0 deg)
              - &below {shape: arrow, y: -1.5 deg, angle: *flanker_angle}
            after: {flanker_lead: open}
          open:                      # response times count from here
            mark: '{if(congruent, "congruent", "incongruent")}'
            on:
              left: [{if: target == "left", to: correct}, {to: error}]
              right: [{if: target == "right", to: correct}, {to: error}]
            after: {response_window: missed}
            states:
              target:
                show:
                  - *above
                  - *below
                  - shape: arrow
                    angle: if(target == "left", 180 deg, 0 deg)
                after: {target_duration: blank}
              blank: {}
          correct: {record: {correct: true}, mark: correct, after: {200 ms: next_trial}}
          error: {record: {correct: false}, mark: error, after: {200 ms: next_trial}}
          missed: {record: {correct: false}, mark: missed, after: {200 ms: next_trial}}
      rest:
        show: {text: "Block {block} of {blocks} is done.\n\nPress Enter to go on."}
        on: {start: next_block}

# Who plays under --simulate. The error rates and mean times are those of ERP CORE (Kappenman et al.
# 2021). The spreads are assumed, and congruent errors are given the time of incongruent ones.
simulate:
  open:
    - {if: congruent, chance: 0.972, press: "{target}", mean: 365 ms, sd: 60 ms}
    - {if: not congruent, chance: 0.804, press: "{target}", mean: 427 ms, sd: 65 ms}
    - {press: '{if(target == "left", "right", "left")}', mean: 335 ms, sd: 55 ms}
