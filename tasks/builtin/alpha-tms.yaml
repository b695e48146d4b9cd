format: 1
name: alpha-tms
about: TMS pulses locked to the phase of the alpha rhythm

params:
  channel: Oz
  target_phase: 0                    # degrees: 0 is the peak, 180 the trough
  estimator: learned
  calibration: 30 s
  min_interval: 2 s
  max_pulses: 300
  max_duration: 30 min

pipeline:
  alpha:
    node: phase
    channel: "{channel}"
    band: [8 Hz, 13 Hz]
    target_phase: target_phase
    estimator: "{estimator}"
    calibration: calibration
    stimulator: pulsepal             # whose delay to allow for

# The interlock enforces these limits, whatever the states below ask for.
stimulators:
  pulsepal:
    min_interval: min_interval
    max_pulses: max_pulses

states:
  session:
    on:
      eeg.lost: end
      pulsepal.spent: wind_down
    after: {max_duration: wind_down}
    states:
      calibrate:
        send: alpha.calibrate
        on: {alpha.calibrated: wait_for_alpha}
      wait_for_alpha:
        when: {alpha.strong: stimulate}
      stimulate:
        when: {not alpha.strong: wait_for_alpha}
        on:
          alpha.at_phase: {send: pulsepal.fire, to: firing}
      firing:
        on:
          pulsepal.fired: recover
          pulsepal.refused: back_off
      recover:
        after: {min_interval: wait_for_alpha}
      back_off:
        after: {500 ms: wait_for_alpha}
  wind_down:                         # so that the EEG after the last pulse is recorded
    after: {2 s: end}
