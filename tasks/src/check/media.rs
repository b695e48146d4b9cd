use std::collections::BTreeSet;
use std::path::Path;

use synloop_core::{Error, Random, did_you_mean};

use crate::Chart;
use crate::expression::Expression;

const MAX_NAMES: usize = 100_000;
const MAX_LISTED: usize = 5;

/// Every file that an output can name, as far as parameters and factors decide it.
fn files(chart: &Chart, state: usize, name: &Expression) -> BTreeSet<String> {
    let lists: Vec<_> = chart
        .lineage(state)
        .skip(1)
        .filter_map(|holder| chart.states[holder].repeat.as_ref())
        .map(|repeat| &repeat.list)
        .collect();
    let is_listed = |slot| lists.iter().any(|list| list.slots().any(|own| own == slot));
    let combinations = if name.literal().is_some() {
        1
    } else {
        lists.iter().map(|list| list.conditions).product::<usize>().min(MAX_NAMES)
    };
    let (mut slots, mut random) = (chart.scope.initial.clone(), Random::new(0, ""));
    let file = |mut combination: usize| {
        for list in &lists {
            list.levels(combination % list.conditions)
                .for_each(|(slot, level)| slots[slot] = level.clone());
            combination /= list.conditions;
        }
        name.value(&slots, &mut random).ok().map(|file| file.to_string())
    };
    (0..combinations).filter(|_| name.depends_only_on(&is_listed)).filter_map(file).collect()
}

pub(super) fn missing(chart: &Chart, folder: &Path) -> Vec<Error> {
    let mut errors = Vec::new();
    for (id, state) in chart.states.iter().enumerate() {
        for (field, name) in state
            .outputs
            .iter()
            .flat_map(|output| &output.fields)
            .filter(|(field, _)| ["image", "sound"].contains(field))
        {
            let missing: Vec<_> = files(chart, id, name)
                .into_iter()
                .filter(|file| !folder.join(file).is_file())
                .collect();
            let Some(first) = missing.first().map(|first| folder.join(first)) else { continue };
            let more = missing
                .len()
                .checked_sub(MAX_LISTED + 1)
                .map_or_else(String::new, |more| format!(", and {} more", more + 1));
            let listed = missing[..missing.len().min(MAX_LISTED)].join(", ");
            errors.push(
                name.error(format!("there is no {field} file {listed}{more}"))
                    .remedy(remedy(&first)),
            );
        }
    }
    errors
}

fn remedy(file: &Path) -> String {
    let wanted = file.file_name().unwrap_or_default().to_string_lossy();
    let beside = Path::new(".")
        .join(file)
        .parent()
        .and_then(|folder| folder.read_dir().ok())
        .into_iter()
        .flatten()
        .flatten();
    let near = beside
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .filter(|name| strsim::levenshtein(&name.to_lowercase(), &wanted.to_lowercase()) <= 2);
    let near: BTreeSet<_> = near.collect();
    let suggestion = if near.is_empty() {
        String::new()
    } else {
        did_you_mean(&wanted, near.iter().take(MAX_LISTED))
    };
    format!("Paths count from the experiment's folder. {suggestion}").trim_end().into()
}
