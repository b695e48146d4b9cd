use super::{Arrow, escape};
use crate::Chart;
use crate::chart::ROOT;

impl Chart {
    /// The chart as a Mermaid flowchart. Mermaid's state diagrams cannot cross into a nested state.
    pub fn to_mermaid(&self) -> String {
        let mut text = String::from("flowchart TD\n");
        self.declare_children(ROOT, 1, &mut text);
        text += "  finish(((end)))\n";
        for Arrow { from, to, label } in self.arrows() {
            // An arrow from within a subgraph to the subgraph is not drawn, so it goes to its starting dot.
            let end = |state: usize, other: Option<usize>| match other
                .filter(|other| *other == state || self.within(state).contains(other))
            {
                Some(_) if !self.states[state].children.is_empty() => format!("start{state}"),
                _ => format!("s{state}"),
            };
            text += &format!(
                "  {} -->|\"{}\"| {}\n",
                end(from, to),
                escape(&label, "#"),
                to.map_or_else(|| "finish".into(), |to| end(to, Some(from)))
            );
        }
        text
    }

    fn declare_children(&self, holder: usize, depth: usize, text: &mut String) {
        let indent = "  ".repeat(depth);
        *text += &format!("{indent}start{holder}((\" \"))\n");
        for &child in &self.states[holder].children {
            let title = escape(&self.title(child), "#");
            if self.states[child].children.is_empty() {
                *text += &format!("{indent}s{child}(\"{title}\")\n");
            } else {
                *text += &format!("{indent}subgraph s{child}[\"{title}\"]\n");
                self.declare_children(child, depth + 1, text);
                *text += &format!("{indent}end\n");
            }
        }
        text.extend(
            self.states[holder]
                .first_children()
                .iter()
                .map(|first| format!("{indent}start{holder} --> s{first}\n")),
        );
    }
}
