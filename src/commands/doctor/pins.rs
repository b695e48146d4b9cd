//! A box's beams, and its delay from an edge on one pin to its answer on another.

use std::path::PathBuf;

use serde_json::json;
use synloop_core::runner::Ending;
use synloop_core::{Error, Kind, Result};
use synloop_rpi::{Layout, Part};

use super::{Findings, median};
use crate::launch::Launch;
use crate::setup::{Choices, Document};
use crate::wiring::Options;

/// The sync output is the cause, since its pulses come at random and from another thread.
const EXPERIMENT: &str = "format: 1
name: doctor
inputs: [cause, effect]
outputs: {ttl: [answer]}
states:
  measure:
    after: {12 s: end}
    states:
      wait: {on: {cause: react}}
      react: {ttl: {name: answer, width: 1 ms}, on: {cause: react}}
";
const FEWEST_EDGES: usize = 50;

pub(super) fn four(text: &str) -> Result<[u8; 4], &'static str> {
    let numbers =
        text.split(',').map(|number| number.trim().parse::<u8>().ok()).collect::<Option<Vec<_>>>();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or("give four GPIO numbers, as 22,23,24,25")
}

pub(super) fn inspect(layout: &Layout, simulate: bool, findings: &mut Findings) -> Result<()> {
    let bench = crate::commands::boxes::workbench(layout, simulate)?.0;
    let mut broken = layout.names(Part::Port);
    broken.retain(|port| bench.is_broken(port).unwrap_or(true));
    let beams = match &broken[..] {
        [] => "every beam is clear".into(),
        ports => format!(
            "these beams are broken: {}",
            ports.iter().map(|port| port.as_str()).collect::<Vec<_>>().join(", ")
        ),
    };
    let kind = if simulate { "emulated " } else { "" };
    findings
        .add("Box", format!("{} {kind}pins, with every output off; {beams}", layout.lines().len()));
    findings.json["broken_beams"] = json!(broken);
    Ok(())
}

pub(super) fn measure(
    spare: [u8; 4],
    layout: Option<&Layout>,
    options: &Options,
    out: Option<PathBuf>,
    findings: &mut Findings,
) -> Result<()> {
    if let Some(line) =
        layout.iter().flat_map(|own| own.lines()).find(|line| spare.contains(&line.gpio))
    {
        return Err(Error::new(format!("GPIO {} is `{}` in the rig", line.gpio, line.name))
            .remedy("Give --pins four that nothing is wired to."));
    }
    let [a, b, c, d] = spare;
    let rig = format!(
        "format: 1
box:
  debounce: 0 ms
  sync: {{pin: {a}, mean_interval: 40 ms, width: 2 ms}}
  ports: {{cause: {{beam: {{pin: {b}, active: high}}}}, effect: {{beam: {{pin: {d}, active: high}}}}}}
  ttl: {{answer: {c}}}"
    );
    let experiment = Document { file: "doctor (built in)".into(), text: EXPERIMENT.into() };
    let mut launch = Launch::of(
        experiment,
        Choices::plain("doctor", 1),
        Some(Document { file: "--pins".into(), text: rig }),
    )?;
    launch.chamber.iter_mut().for_each(|chamber| chamber.jumpers = vec![[a, b], [c, d]]);
    crate::say(format_args!("Pulsing GPIO {a} and {c} for 12 s."));
    let (folder, ending, _temporary) = super::run(launch, options, out)?;
    if let Ending::Failed(error) = ending {
        return Err(error);
    }
    let events = folder.open()?.0.events()?;
    super::review_priority(&events, findings);
    let edges_s = |name| -> Vec<_> {
        events
            .iter()
            .filter(|event| event.kind == Kind::Input && event.name == name)
            .map(|event| event.time.secs())
            .collect()
    };
    let (causes_s, effects_s) = (edges_s("cause"), edges_s("effect"));
    for (edges_s, from, to) in [(&causes_s, a, b), (&effects_s, c, d)] {
        if edges_s.len() < FEWEST_EDGES {
            return Err(Error::new(format!("only {} edges came to GPIO {to}", edges_s.len()))
                .remedy(format!("Check the wire from GPIO {from} to GPIO {to}.")));
        }
    }
    let answer = |cause_s: &f64| {
        Some(effects_s.get(effects_s.partition_point(|effect_s| effect_s < cause_s))? - cause_s)
    };
    let mut delays_s: Vec<_> = causes_s.iter().filter_map(answer).collect();
    let usual_s = median(&mut delays_s);
    let [p99_s, worst_s] = [99, 100].map(|percent| {
        delays_s
            .get((delays_s.len() * percent).div_ceil(100).saturating_sub(1))
            .copied()
            .unwrap_or_default()
    });
    let [usual_ms, p99_ms, worst_ms] = [usual_s, p99_s, worst_s].map(|delay_s| delay_s * 1e3);
    let kind = if options.simulate { " on emulated pins, so in software only" } else { "" };
    findings.add(
        "Pin to pin",
        format!("median {usual_ms:.3} ms, 99 % within {p99_ms:.3} ms, worst {worst_ms:.3} ms, from {} edges{kind}", delays_s.len()),
    );
    findings.json["pin_to_pin"] =
        json!({"median": usual_s, "p99": p99_s, "worst": worst_s, "edges": delays_s.len()});
    Ok(())
}
