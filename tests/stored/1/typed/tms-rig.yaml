format: 1

# The amplifier's LSL stream.
# eeg: {stream: MyAmplifier}

devices:
  pulsepal:
    kind: pulsepal
    # port: /dev/ttyACM0             # or COM3
    output: 1
    voltage: 5 V
    width: 1 ms
    delay: 8 ms                      # amplifier plus stimulator: `synloop doctor` measures it
  # pulsepal_tms: {kind: magpro, port: /dev/ttyUSB0, trigger: pulsepal}
