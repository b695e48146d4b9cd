format: 1
name: attention-log
about: Log that keys and clicks happen during any work, never which, and mark lapses of attention (Ojeda 2019)

params:
  duration: 1 h
  percentile: 95

inputs: [any_key, any_click]         # in any program

pipeline:
  attention: {node: pauses, percentile: percentile}

states:
  logging:
    show:
      text: "Logging when you type and click,\nbut never which key.\nClose this to stop."
      size: 0.6 deg
    after: {duration: end}
    states:
      working:
        on: {any_key: working, any_click: working}

# Who plays under --simulate. These figures are made up.
simulate:
  working:
    - {chance: 0.02, press: any_click, mean: 20 s, sd: 15 s}
    - {chance: 0.1, press: any_click, mean: 1500 ms, sd: 1 s}
    - {press: any_key, mean: 250 ms, sd: 120 ms}
