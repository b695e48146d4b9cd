format: 1
name: scheduled
about: Fire at each moment that the phase node has planned

params:
  duration: 60 s

pipeline:
  alpha:
    node: phase
    channel: Oz
    band: [8 Hz, 13 Hz]
    calibration: 10 s
    gates: {amplitude_percentile: 0}
    stimulator: pulsepal

stimulators:
  pulsepal:
    min_interval: 20 ms
    max_pulses: 100000

states:
  calibrate:
    send: alpha.calibrate
    on: {alpha.calibrated: measure}
  measure:
    after: {duration: wind_down}
    on:
      alpha.at_phase: {mark: probe, send: pulsepal.fire}
  wind_down:                         # so that the last trigger is confirmed
    after: {600 ms: end}
