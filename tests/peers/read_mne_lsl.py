"""Prints what MNE-LSL makes of a stream of EEG and of its codes, up to the third event."""

import sys
import time

import mne_lsl

from common import print_json, require_lsl_config

require_lsl_config()
mne_lsl.set_log_level("ERROR")
codes = mne_lsl.stream.StreamLSL(10, name=f"{sys.argv[1]}-codes").connect(timeout=60)
eeg = mne_lsl.stream.StreamLSL(10, name=sys.argv[1]).connect(timeout=60)
while codes.n_new_samples < 3 or eeg.n_new_samples < eeg.info["sfreq"]:
    time.sleep(0.05)
(numbers,), _ = codes.get_data(2)
print_json(
    {
        "channels": eeg.ch_names,
        "types": eeg.get_channel_types() + codes.get_channel_types(),
        "powers_of_ten": [int(unit[1]) for unit in eeg.get_channel_units()],
        "rate": eeg.info["sfreq"],
        "largest": float(abs(eeg.get_data(0.5)[0]).max()),
        "codes": sorted(numbers.tolist()),
    }
)
eeg.disconnect()
codes.disconnect()
