//! Where the pulses fell in the rhythm, and why attempts were refused.

use maud::{Markup, html};

use super::plot::{Axis, BOTTOM, HEIGHT, TOP, WIDTH, figure, label, line, px};
use crate::stimulation::{Lock, Stimulation};

const BINS: usize = 24;
const MAX_TRACES: usize = 50;
const MAX_POINTS_PER_TRACE: usize = 300;

pub fn section(stimulation: &Stimulation) -> Markup {
    let statuses = stimulation.statuses();
    let fired: Vec<_> = stimulation.pulses.iter().filter(|pulse| pulse.status == "fired").collect();
    let mut headline = vec![
        (fired.len().to_string(), "pulses fired"),
        ((stimulation.pulses.len() - fired.len()).to_string(), "other attempts"),
    ];
    let shortest = fired.windows(2).map(|pair| pair[1].onset.since(pair[0].onset)).min();
    headline.extend(
        shortest.map(|interval| (format!("{:.3} s", interval.as_secs_f64()), "shortest interval")),
    );
    let latest_s = fired.iter().filter_map(|pulse| pulse.lateness_s).reduce(f64::max);
    headline.extend(
        latest_s
            .filter(|late_s| *late_s > 0.0)
            .map(|late_s| (format!("{:.2} ms", late_s * 1e3), "latest trigger")),
    );
    html! {
        h2 { "Pulses" }
        (super::figures(&headline))
        @if stimulation.pulses.is_empty() { p { "No pulse was asked for. The run may have ended before its calibration did." } }
        @if fired.len() < stimulation.pulses.len() {
            table {
                tr { th { "Status" } th { "Attempts" } }
                @for (status, count) in &statuses { tr { td { code { (status) } } td { (count) } } }
            }
        }
        @for lock in stimulation.locks.iter().filter(|lock| !lock.phases_deg.is_empty()) {
            h3 { "Phase at " (lock.channel) ", " (lock.band_hz[0]) "–" (lock.band_hz[1]) " Hz" }
            @if let Some(error) = lock.error() {
                (super::figures(&[
                    (format!("{}°", lock.target_deg), "target"),
                    (format!("{:+.1}°", error.bias_deg).replace('-', "−"), "mean error"),
                    (format!("{:.1}°", error.sd_deg), "circular SD"),
                ]))
            }
            div.plots { (polar_histogram(lock)) (around_pulses(lock)) }
            p.quiet { "The true phase comes from a zero-phase filter over the whole recording. Stimulation artifacts are not removed first, so where there are any they distort it." }
        }
    }
}

fn polar_histogram(lock: &Lock) -> Markup {
    const RADIUS: f64 = HEIGHT / 2.0 - 28.0;
    const BIN_DEG: f64 = 360.0 / BINS as f64;
    // The peak is at the top, and time runs clockwise.
    let point = |degrees: f64, radius: f64| {
        (
            WIDTH / 2.0 + radius * degrees.to_radians().sin(),
            HEIGHT / 2.0 - radius * degrees.to_radians().cos(),
        )
    };
    let mut counts = [0_usize; BINS];
    lock.phases_deg.iter().for_each(|degrees| {
        counts[(degrees / BIN_DEG).round().rem_euclid(BINS as f64) as usize % BINS] += 1
    });
    let outer = counts.iter().max().map_or(4, |most| most.next_multiple_of(4));
    let radius = |count: usize| RADIUS * (count as f64 / outer as f64).sqrt();
    let wedge = |bin: usize, radius: f64| {
        let [from, to] = [-0.5, 0.5].map(|side| point((bin as f64 + side) * BIN_DEG, radius));
        format!(
            "M{},{} L{},{} A{r},{r} 0 0 1 {},{} Z",
            WIDTH / 2.0,
            HEIGHT / 2.0,
            px(from.0),
            px(from.1),
            px(to.0),
            px(to.1),
            r = px(radius)
        )
    };
    let labels = [
        (0.0, 14.0, "0° peak"),
        (90.0, 40.0, "90° falling"),
        (180.0, 16.0, "180° trough"),
        (270.0, 42.0, "270° rising"),
    ];
    let plot = html! {
        @for spoke in 0..4 { (line("grid", [point(45.0 * f64::from(spoke), RADIUS), point(45.0 * f64::from(spoke), -RADIUS)])) }
        @for ring in [outer / 4, outer / 2, outer] {
            circle.grid cx=(WIDTH / 2.0) cy=(HEIGHT / 2.0) r=(px(radius(ring))) {}
            @let (x, y) = point(lock.target_deg + 157.5, radius(ring) - 10.0);
            (label(x, y, &ring.to_string()))
        }
        @for (bin, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) { path.bar d=(wedge(bin, radius(count))) {} }
        (line("aim", [point(0.0, 0.0), point(lock.target_deg, RADIUS + 5.0)]))
        @for (degrees, beyond, text) in labels { @let (x, y) = point(degrees, RADIUS + beyond); (label(x, y, text)) }
    };
    figure(
        &format!(
            "The true phase of {} pulses. Area is the number of pulses; the dashed line is the target.",
            lock.phases_deg.len()
        ),
        &plot,
    )
}

fn around_pulses(lock: &Lock) -> Markup {
    let samples = lock.epochs.first().map_or(0, Vec::len);
    let time_ms = |sample: usize| (sample as f64 - (samples / 2) as f64) / lock.rate_hz * 1e3;
    let mean: Vec<_> = (0..samples)
        .map(|sample| {
            lock.epochs.iter().map(|epoch| epoch[sample]).sum::<f64>() / lock.epochs.len() as f64
        })
        .collect();
    let shown: Vec<_> =
        lock.epochs.iter().step_by(lock.epochs.len().div_ceil(MAX_TRACES).max(1)).collect();
    // One blink or artifact must not flatten the rest.
    let mut sizes: Vec<_> = shown.iter().copied().flatten().map(|value| value.abs()).collect();
    sizes.sort_by(f64::total_cmp);
    let size = sizes.get(sizes.len() * 995 / 1000).copied().unwrap_or(1.0);
    let (time, voltage) =
        (Axis::exactly(time_ms(0), -time_ms(0)), Axis::covering([-size, size].into_iter()));
    let trace = |class, values: &[f64]| {
        let points =
            values.iter().enumerate().step_by(samples.div_ceil(MAX_POINTS_PER_TRACE).max(1));
        line(class, points.map(|(sample, value)| (time.x(time_ms(sample)), voltage.y(*value))))
    };
    let plot = html! {
        (voltage.vertical(&format!("{} ({})", lock.channel, lock.unit)))
        (time.horizontal("Time from the pulse (ms)"))
        @for epoch in &shown { (trace("trace", epoch)) }
        (trace("mean", &mean))
        (line("aim", [(time.x(0.0), TOP), (time.x(0.0), BOTTOM)]))
    };
    figure(
        &format!(
            "Unfiltered EEG around {} pulses, and the mean of all {}.",
            shown.len(),
            lock.epochs.len()
        ),
        &plot,
    )
}
