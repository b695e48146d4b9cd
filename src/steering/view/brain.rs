//! The cortex, the activity of its regions, and the network between them.

use serde_json::{Value, json};
use synloop_core::{ChannelKind, Result};
use synloop_paradigms::{Cortex, Network};

use super::rounded;
use super::signals::Shown;
use super::spectrum::Welch;
use super::trace::packed;

pub const SPAN_S: f64 = 1.0;
const MAX_EDGES: usize = 60;

fn with_cortex<T>(shown: Option<&Shown>, work: impl FnOnce(&Cortex) -> T) -> Result<T> {
    match shown.and_then(|own| own.outline.pipeline.imaged()) {
        Some(cortex) => Ok(work(cortex)),
        None => Cortex::template().map(|own| work(&own)),
    }
}

/// With the sources of each region, if any are imaged.
pub fn surface(sources: Option<&Shown>) -> Result<Value> {
    with_cortex(sources, |cortex| {
        json!({
            "positions_m": packed(cortex.positions().flatten().map(|own| own as f32)),
            "triangles": cortex.triangles().as_flattened(),
            "regions": Value::from_iter(cortex.regions().map(|(name, sources)| json!({"name": name, "sources": sources}))),
        })
    })
}

/// Each region's RMS within the band, in nAm.
pub fn activity(sources: &Shown, band_hz: [f64; 2]) -> Option<Value> {
    let (trace, regions) = (&sources.trace, sources.outline.pipeline.cortex()?.regions().len());
    let (welch, has_rhythms) =
        (Welch::new(trace.rate_hz), trace.channels[0].kind == ChannelKind::Eeg);
    let rms = |at| match trace.channel(at, SPAN_S) {
        samples if has_rhythms => welch.of(&samples).amplitude(band_hz),
        powers => (powers.iter().sum::<f64>() / powers.len() as f64).sqrt(),
    };
    let time_s = trace.newest().filter(|_| trace.is_full())?.secs();
    Some(
        json!({"from": sources.outline.name, "time_s": time_s, "has_rhythms": has_rhythms, "rms": packed((0..regions).map(|at| rms(at) as f32))}),
    )
}

struct Edge {
    from: usize,
    to: usize,
    strength: f64,
    /// Where it is strongest.
    hz: Option<f64>,
}

/// The strongest first.
fn edges(network: &Network, sample: &[f64]) -> Vec<Edge> {
    let nodes = 0..network.nodes.len();
    let pairs = nodes.clone().flat_map(|from| nodes.clone().map(move |to| (from, to)));
    let edge = |(from, to): (usize, usize)| {
        let spectrum = sample.get(network.edge(from, to))?.iter().enumerate();
        let (peak, strength) = spectrum.max_by(|a, b| a.1.total_cmp(b.1)).filter(|_| from != to)?;
        Some(Edge { from, to, strength: *strength, hz: network.frequencies_hz.get(peak).copied() })
    };
    let mut edges: Vec<_> = pairs.filter_map(edge).filter(|own| own.strength > 0.0).collect();
    edges.sort_by(|a, b| b.strength.total_cmp(&a.strength));
    edges
}

pub fn network(shown: &Shown) -> Result<Option<Value>> {
    let Some((network, time)) = shown.outline.network().zip(shown.trace.newest()) else {
        return Ok(None);
    };
    let sample: Vec<_> =
        (0..shown.trace.channels.len()).flat_map(|at| shown.trace.channel(at, 0.0)).collect();
    let edges = edges(network, &sample);
    let nodes = with_cortex(Some(shown), |cortex| {
        let node = |(at, name): (usize, &String)| {
            let outflow: f64 =
                edges.iter().filter(|own| own.from == at).map(|own| own.strength).sum();
            json!({"name": name, "place_m": cortex.place(name), "outflow": outflow})
        };
        Value::from_iter(network.nodes.iter().enumerate().map(node))
    })?;
    let drawn = edges.iter().filter(|own| network.is_directed || own.from < own.to).take(MAX_EDGES);
    let drawn = drawn
        .map(|own| json!({"from": own.from, "to": own.to, "strength": own.strength, "hz": own.hz}));
    Ok(Some(json!({
        "from": shown.outline.name,
        "time_s": rounded(time.secs()),
        "measure": network.measure,
        "is_directed": network.is_directed,
        "nodes": nodes,
        "edges": Value::from_iter(drawn),
    })))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_has_its_direction_its_peak_and_the_frequency_of_that() {
        let network = json!({"nodes": ["a", "b"], "frequencies_hz": [5.0, 10.0, 20.0], "measure": "pdc", "is_directed": true});
        let sample = [[0.9; 3], [0.1, 0.2, 0.0], [0.1, 0.3, 0.7], [0.9; 3]];
        let found = edges(&serde_json::from_value(network).unwrap(), sample.as_flattened());
        let found: Vec<_> =
            found.iter().map(|own| (own.from, own.to, own.strength, own.hz)).collect();
        assert_eq!(found, [(1, 0, 0.7, Some(20.0)), (0, 1, 0.2, Some(10.0))]);
    }
}
