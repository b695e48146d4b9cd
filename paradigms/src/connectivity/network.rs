//! What the channels of a `connectivity` node stand for.

use serde::{Deserialize, Serialize};
use synloop_core::{Channel, ChannelKind};

const GRAPH_MEASURES: [&str; 4] = ["degree", "inflow", "outflow", "asymmetry"];

/// The first channels are the edges: from each node to each, and to itself, at each frequency.
/// The graph's measures of each node follow, and last come `stable` and `white`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Network {
    /// The channels or regions.
    pub nodes: Vec<String>,
    /// Empty if an edge has only its peak.
    pub frequencies_hz: Vec<f64>,
    /// Its name.
    pub measure: String,
    /// Whether the two ways between nodes can differ.
    pub is_directed: bool,
}

impl Network {
    /// The channels of one edge.
    pub fn edge(&self, from: usize, to: usize) -> std::ops::Range<usize> {
        let (edge, each) = (from * self.nodes.len() + to, self.frequencies_hz.len().max(1));
        edge * each..(edge + 1) * each
    }

    pub(super) fn channels(&self, unit: &str) -> Vec<Channel> {
        let mut labels = Vec::new();
        for (from, to) in
            self.nodes.iter().flat_map(|from| self.nodes.iter().map(move |to| (from, to)))
        {
            labels.extend(self.frequencies_hz.is_empty().then(|| (format!("{from} > {to}"), unit)));
            labels.extend(
                self.frequencies_hz.iter().map(|hz| (format!("{from} > {to} {hz} Hz"), unit)),
            );
        }
        labels.extend(
            self.nodes
                .iter()
                .flat_map(|node| GRAPH_MEASURES.map(|own| (format!("{node} {own}"), own))),
        );
        labels.extend(["stable", "white"].map(|own| (own.into(), "states")));
        labels
            .into_iter()
            .map(|(label, unit)| crate::pipeline::channel(&label, unit, ChannelKind::Misc))
            .collect()
    }
}

/// From each edge's strength. The degree counts the edges, in and out, that are stronger than `least`.
pub(super) fn graph_measures(edges: &[f64], nodes: usize, least: f64) -> impl Iterator<Item = f64> {
    (0..nodes).flat_map(move |node| {
        let others = || (0..nodes).filter(move |other| *other != node);
        let (incoming, outgoing) = (
            || others().map(|other| edges[other * nodes + node]),
            || others().map(|other| edges[node * nodes + other]),
        );
        let (inflow, outflow) = (incoming().sum::<f64>(), outgoing().sum::<f64>());
        let degree = incoming().chain(outgoing()).filter(|own| *own > least).count();
        [degree as f64, inflow, outflow, (outflow - inflow) / (outflow + inflow).max(1e-100)]
    })
}
