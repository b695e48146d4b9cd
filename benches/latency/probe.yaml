format: 1
name: probe
about: Fires at once on each probe, after the phase has been estimated and planned for on that same sample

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
  probe:
    node: signal
    nodes: [{node: threshold, channels: Probe, above: 0.5}]

stimulators:
  # With no artifact here and no delay in the rig, no pulse gives the estimator a rest.
  pulsepal: {min_interval: 20 ms, max_lateness: 1 s, max_pulses: 100000, artifact: 0 s}

states:
  measure:
    send: alpha.calibrate
    after: {duration: end}
    on: {probe.high: {if: probe.high, mark: probe, send: pulsepal.fire}}
