format: 1
devices:
  pulsepal: {kind: pulsepal, delay: 0 ms}
