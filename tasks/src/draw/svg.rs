//! States are stacked as in the file. Each transition is a line of its state, and runs from there
//! down a lane on the right to its target's name, so that no label can overlap another.

use super::{Arrow, escape};
use crate::Chart;
use crate::chart::ROOT;

const ROW: usize = 20;
const PAD: usize = 10;
const INDENT: usize = 18;
const LANE: usize = 13;
/// Of the monospace font, rounded up.
const CHARACTER: usize = 8;
const MAX_LABEL: usize = 70;
const COLOURS: [&str; 6] = ["#2769b8", "#c2500f", "#2a7d4f", "#8a4bb0", "#a3324f", "#0f7f8b"];

#[derive(Default, Clone)]
struct Frame {
    depth: usize,
    top: usize,
    bottom: usize,
}

impl Frame {
    fn title_y(&self) -> usize {
        self.top + ROW * 3 / 4
    }
}

impl Chart {
    /// The chart as an SVG picture.
    pub fn to_svg(&self) -> String {
        let mut arrows = self.arrows();
        for arrow in arrows.iter_mut().filter(|arrow| arrow.label.chars().count() > MAX_LABEL) {
            arrow.label = arrow.label.chars().take(MAX_LABEL - 1).chain(['…']).collect();
        }
        // The end of the task has a frame after those of the states.
        let end = self.states.len();
        let (mut frames, mut rows) = (vec![Frame::default(); end + 1], vec![0; arrows.len()]);
        let top = self.stack(ROOT, 0, 0, &arrows, &mut frames, &mut rows);
        frames[end] = Frame { depth: 1, top, bottom: top + ROW + PAD };

        let texts = arrows
            .iter()
            .map(|arrow| (arrow.from, arrow.label.chars().count()))
            .chain((1..end).map(|state| (state, self.title(state).chars().count() + 2)));
        let width = texts
            .map(|(state, length)| {
                length * CHARACTER + frames[state].depth * (INDENT + PAD) + 3 * PAD
            })
            .max()
            .unwrap_or(0);
        let (left, right) =
            (|frame: &Frame| frame.depth * INDENT, |frame: &Frame| width - frame.depth * PAD);

        let mut body = String::new();
        for (state, frame) in frames.iter().enumerate().skip(1) {
            let holder = self
                .states
                .get(state)
                .and_then(|own| own.parent)
                .map(|parent| &self.states[parent]);
            let dot = if holder.is_some_and(|holder| holder.first_children().contains(&state)) {
                "● "
            } else {
                ""
            };
            let fill = if self.states.get(state).is_some_and(|own| own.children.is_empty()) {
                "#fff"
            } else {
                "#eef1f5"
            };
            let dashes = if holder.is_some_and(|holder| holder.parallel) {
                " stroke-dasharray='5 3'"
            } else {
                ""
            };
            let title = if state == end { "end".into() } else { escape(&self.title(state), "&#") };
            let (x, y) = (left(frame), frame.top);
            body += &format!(
                "<rect x='{x}' y='{y}' width='{}' height='{}' rx='7' fill='{fill}' stroke='#8893a3'{dashes}/>\n",
                right(frame) - x,
                frame.bottom - y
            );
            body += &format!(
                "<text x='{}' y='{}' font-weight='bold' fill='#1d2430'>{dot}{title}</text>\n",
                x + PAD,
                frame.title_y()
            );
        }

        // Arrows to one target share a lane and a colour. Short lanes lie innermost, where they cross least.
        let into = |target: usize| {
            arrows.iter().zip(&rows).filter(move |(arrow, _)| arrow.to.unwrap_or(end) == target)
        };
        let span = |target: usize| {
            into(target).fold([frames[target].title_y(); 2], |[top, bottom], (_, &y)| {
                [top.min(y), bottom.max(y)]
            })
        };
        let mut targets: Vec<_> = (1..=end)
            .filter(|&target| into(target).next().is_some())
            .map(|target| (target, span(target)))
            .collect();
        targets.sort_by_key(|(_, [top, bottom])| bottom - top);
        let mut lanes: Vec<(usize, [usize; 2])> = Vec::new();
        for (index, &(target, [top, bottom])) in targets.iter().enumerate() {
            let is_free = |lane: &usize| {
                !lanes.iter().any(|(own, [from, to])| own == lane && *from <= bottom && top <= *to)
            };
            let lane = (1..).find(is_free).unwrap_or(1);
            lanes.push((lane, [top, bottom]));
            let (x, colour, tip_x, tip_y) = (
                width + lane * LANE,
                COLOURS[index % COLOURS.len()],
                right(&frames[target]),
                frames[target].title_y(),
            );
            for (arrow, y) in into(target) {
                let text_x = left(&frames[arrow.from]) + PAD;
                body += &format!(
                    "<text x='{text_x}' y='{y}' fill='{colour}'>{}</text>\n",
                    escape(&arrow.label, "&#")
                );
                let from_x = text_x + arrow.label.chars().count() * CHARACTER + PAD / 2;
                body += &format!(
                    "<path d='M{from_x},{y} H{x} V{tip_y} H{}' fill='none' stroke='{colour}'/>\n",
                    tip_x + 6
                );
            }
            body += &format!("<path d='M{tip_x},{tip_y} l9,-4 v8 z' fill='{colour}'/>\n");
        }
        let (width, height) = (
            width + (lanes.iter().map(|(lane, _)| *lane).max().unwrap_or(0) + 1) * LANE,
            frames[end].bottom + PAD,
        );
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' font-family='monospace' font-size='13'>\n\
             <style>text {{ dominant-baseline: middle }}</style>\n<rect width='100%' height='100%' fill='#fff'/>\n{body}</svg>\n"
        )
    }

    /// Gives a state and all within it their heights, and says where the next one begins.
    fn stack(
        &self,
        state: usize,
        depth: usize,
        top: usize,
        arrows: &[Arrow],
        frames: &mut [Frame],
        rows: &mut [usize],
    ) -> usize {
        let mut y = top + if state == ROOT { PAD } else { ROW + PAD / 2 };
        for (_, row) in arrows.iter().zip(rows.iter_mut()).filter(|(arrow, _)| arrow.from == state)
        {
            *row = y + ROW / 2;
            y += ROW;
        }
        y += PAD / 2;
        for &child in &self.states[state].children {
            y = self.stack(child, depth + 1, y, arrows, frames, rows);
        }
        frames[state] = Frame { depth, top, bottom: y };
        y + if state == ROOT { 0 } else { PAD }
    }
}
