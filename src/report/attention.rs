//! The pauses of an attention log.

use maud::{Markup, html};
use synloop_paradigms::Switches;

use super::plot::{Axis, LEFT, RIGHT, figure, line, px};

const MAX_ON_TASK_DOTS: usize = 1500;

pub fn section(switches: Option<&Switches>) -> Markup {
    html! {
        h2 { "Attention" }
        @match switches {
            Some(switches) => (summary(switches)),
            None => p { "There were too few keys and clicks to judge the pauses between them." },
        }
    }
}

fn summary(switches: &Switches) -> Markup {
    let total_s: f64 = switches.pauses.iter().map(|(_, pause)| pause.as_secs_f64()).sum();
    let off_task_s: f64 = switches.off_task().map(|(_, pause)| pause.as_secs_f64()).sum();
    let headline = super::figures(&[
        ((switches.pauses.len() + 1).to_string(), "keys and clicks"),
        (format!("{:.2} s", switches.threshold.as_secs_f64()), "longest pause on-task"),
        (switches.off_task().count().to_string(), "switches to off-task"),
        (format!("{:.0} %", 100.0 * off_task_s / total_s.max(1e-9)), "of the time off-task"),
    ]);
    let on_task = switches
        .pauses
        .iter()
        .filter(|(_, pause)| *pause <= switches.threshold)
        .step_by(switches.pauses.len().div_ceil(MAX_ON_TASK_DOTS));
    let decades = |pause: &std::time::Duration| pause.as_secs_f64().max(1e-3).log10();
    let dots: Vec<_> = on_task
        .chain(switches.off_task())
        .map(|(time, pause)| (time.secs() / 60.0, decades(pause)))
        .collect();
    let (time, length) = (
        Axis::covering(dots.iter().map(|dot| dot.0)),
        Axis::covering(dots.iter().map(|dot| dot.1)),
    );
    let plot = html! {
        (length.vertical("Pause (log₁₀ s)"))
        (time.horizontal("Time (min)"))
        @for (minutes, decades) in &dots { circle.dot cx=(px(time.x(*minutes))) cy=(px(length.y(*decades))) r="1.8" {} }
        (line("aim", [LEFT, RIGHT].map(|x| (x, length.y(decades(&switches.threshold))))))
    };
    html! { (headline) (figure("Pauses above the dashed line are off-task, and are listed in switches.tsv. Those below are thinned.", &plot)) }
}
