//! Each channel's quality, spectra and the scalp map, from the last seconds of EEG.

use std::sync::OnceLock;

use serde_json::{Value, json};
use synloop_core::ChannelKind;
use synloop_paradigms::ScalpMap;

use super::rounded;
use super::spectrum::{Spectrum, Welch};
use super::trace::{Trace, packed};

pub const SPAN_S: f64 = 4.0;
const SIGNAL_HZ: [f64; 2] = [2.0, 45.0];
const MAINS_HZ: [[f64; 2]; 2] = [[49.0, 51.0], [59.0, 61.0]];
const SHOWN_HZ: f64 = 70.0;
const FLAT_UV: f64 = 0.5;
const NOISY_UV: f64 = 150.0;
/// Of the median channel. A blink stays below it.
const NOISY_TIMES: f64 = 5.0;
/// Of the samples, at the channel's highest or lowest value.
const CLIPPED_SHARE: f64 = 0.05;

struct Measured<'a> {
    label: &'a str,
    samples: Vec<f64>,
    spectrum: Spectrum,
}

fn measure(trace: &Trace) -> Vec<Measured<'_>> {
    let welch = Welch::new(trace.rate_hz);
    let eeg = trace.channels.iter().enumerate().filter(|(_, own)| own.kind == ChannelKind::Eeg);
    eeg.map(|(at, channel)| {
        let samples = trace.channel(at, SPAN_S);
        Measured { label: &channel.label, spectrum: welch.of(&samples), samples }
    })
    .collect()
}

impl Measured<'_> {
    fn verdict(&self, usual_uv: f64) -> &'static str {
        let amplitude_uv = self.spectrum.amplitude(SIGNAL_HZ);
        let is_at = |extreme: fn(f64, f64) -> f64| {
            let extreme = self.samples.iter().copied().reduce(extreme);
            let count = self.samples.iter().filter(|own| Some(**own) == extreme).count();
            count as f64 > CLIPPED_SHARE * self.samples.len() as f64
        };
        match amplitude_uv {
            _ if !amplitude_uv.is_finite() => "missing",
            ..FLAT_UV => "flat",
            _ if is_at(f64::max) || is_at(f64::min) => "clipped",
            _ if amplitude_uv > NOISY_UV.min(NOISY_TIMES * usual_uv.max(FLAT_UV)) => "noisy",
            _ if MAINS_HZ.iter().any(|band| self.spectrum.amplitude(*band) > amplitude_uv) => {
                "mains"
            }
            _ => "good",
        }
    }
}

/// In decibels, of one channel or else the mean of all.
fn spectrum(channels: &[Measured], wanted: Option<&str>) -> Option<Value> {
    let is_wanted = |own: &&Measured| wanted.is_none_or(|label| label == own.label);
    let spectra = channels.iter().filter(is_wanted).map(|own| &own.spectrum);
    let spectra: Vec<_> = spectra.filter(|own| own.densities[0].is_finite()).collect();
    let Spectrum { step_hz, densities } = spectra.first()?;
    let level = |at: usize| {
        let mean = spectra.iter().map(|own| own.densities[at]).sum::<f64>() / spectra.len() as f64;
        rounded(10.0 * mean.log10())
    };
    let shown = 0..densities.len().min(1 + (SHOWN_HZ / step_hz) as usize);
    Some(json!({"step_hz": step_hz, "levels_db": Value::from_iter(shown.map(level))}))
}

/// `scalp` keeps the map's weights from one call to the next.
pub fn judge(
    raw: &Trace,
    cleaned: Option<&Trace>,
    scalp: &OnceLock<Option<ScalpMap>>,
    channel: Option<&str>,
    band_hz: [f64; 2],
) -> Value {
    let channels = if raw.is_full() { measure(raw) } else { Vec::new() };
    let amplitudes = |band_hz| channels.iter().map(move |own| own.spectrum.amplitude(band_hz));
    let median = |band_hz| {
        let mut known: Vec<_> = amplitudes(band_hz).filter(|own| own.is_finite()).collect();
        known.sort_by(f64::total_cmp);
        known.get(known.len() / 2).copied().unwrap_or(0.0)
    };
    let usual_uv = median(SIGNAL_HZ);
    let rows = channels.iter().zip(amplitudes(SIGNAL_HZ)).map(|(own, amplitude_uv)| {
        json!({"label": own.label, "rms_uv": rounded(amplitude_uv), "verdict": own.verdict(usual_uv)})
    });
    let labels = || channels.iter().map(|own| own.label.to_owned()).collect::<Vec<_>>();
    let map =
        (!channels.is_empty()).then(|| scalp.get_or_init(|| ScalpMap::new(&labels())).as_ref());
    let map = map.flatten().map(|map| {
        let usual_uv = median(band_hz);
        let known: Vec<_> = amplitudes(band_hz).map(|own| if own.is_finite() { own } else { usual_uv }).collect();
        json!({
            "side": ScalpMap::SIDE,
            "rms_uv": packed(map.grid(&known).concat().into_iter().map(|own| own.max(0.0) as f32)),
            "electrodes": json!(map.electrodes().map(|(x, y)| [x, y].map(rounded)).collect::<Vec<_>>()),
        })
    });
    json!({
        "channels": Value::from_iter(rows),
        "raw": spectrum(&channels, channel),
        "cleaned": cleaned.and_then(|own| spectrum(&measure(own), channel)),
        "scalp": map,
    })
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use synloop_core::{Block, Channel, Random, StreamInfo, Time};

    use super::*;

    #[test]
    fn each_kind_of_bad_channel_is_named_whatever_the_unit_and_rate() {
        const WANTED: [&str; 9] =
            ["good", "good", "good", "good", "flat", "clipped", "noisy", "mains", "missing"];
        for (unit, per_uv, rate_hz) in [("uV", 1.0, 160.0), ("V", 1e-6, 2048.0)] {
            let channels = (0..9).map(|at| Channel::new(format!("E{at}"), unit)).collect();
            let mut trace = Trace::new(&StreamInfo::new("eeg", rate_hz, channels), SPAN_S);
            let (mut block, mut random) = (Block::default(), Random::new(1, "quality"));
            for time_s in (0..5 * rate_hz as usize).map(|at| at as f64 / rate_hz) {
                let wave = |hz: f64| (TAU * hz * time_s).sin();
                let good = 500.0 + 20.0 * wave(10.3) + random.normal();
                let sample = [
                    good,
                    good,
                    good,
                    good,
                    7.0,
                    good.min(505.0),
                    good + 200.0 * wave(31.0),
                    good + 40.0 * wave(50.0),
                    f64::NAN,
                ];
                block.push(Time::from_secs(time_s), &sample.map(|own| own * per_uv));
            }
            trace.take(&block);
            let judged = judge(&trace, None, &OnceLock::new(), None, [8.0, 13.0]);
            let rows = judged["channels"].as_array().unwrap();
            assert_eq!(
                rows.iter().map(|own| own["verdict"].as_str().unwrap()).collect::<Vec<_>>(),
                WANTED
            );
            assert!((rows[0]["rms_uv"].as_f64().unwrap() - 20.0 / 2f64.sqrt()).abs() < 0.3);
        }
    }
}
