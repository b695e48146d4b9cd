format: 1
name: go-nogo
about: Respond to GO and withhold on NOGO, with tones as feedback (Ojeda 2019)

params:
  trials: 200
  go_probability: 0.7
  stimulus_duration: 200 ms
  response_window: 2 s
  pause: 2 s

inputs: [start, respond]

states:
  waiting:
    show: {text: "Press Space on GO, and do nothing on NOGO.\n\nPress Enter to begin."}
    on: {start: session}

  session:
    trials: {count: trials, kind: {go: go_probability, nogo: 1 - go_probability}}
    states:
      open:                          # its transitions apply in both child states
        mark: "{kind}"
        on:
          respond: [{if: kind == "go", to: correct}, {to: error}]
        after:
          response_window: [{if: kind == "nogo", to: correct}, {to: error}]
        states:
          stimulus:
            show: {text: '{if(kind == "go", "GO", "NOGO")}', size: 3 deg}
            after: {stimulus_duration: blank}
          blank: {}
      correct: {record: {correct: true}, play: {tone: 1 kHz}, after: {100 ms: pause}}
      error: {record: {correct: false}, play: {tone: 300 Hz}, after: {100 ms: pause}}
      pause: {after: {pause: next_trial}}

# Who plays under --simulate. Borrowed from the flanker task of ERP CORE (Kappenman et al. 2021):
# GO is played like a congruent trial, and NOGO draws the errors of an incongruent one.
simulate:
  open:
    - {if: kind == "go", chance: 0.972, press: respond, mean: 365 ms, sd: 60 ms}
    - {if: kind == "nogo", chance: 0.196, press: respond, mean: 335 ms, sd: 55 ms}
