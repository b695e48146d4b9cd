//! The shape of the chart, read first so that a transition can name a state further down the file.

use synloop_core::document::Yaml;
use synloop_core::{Result, did_you_mean};

use super::{ROOT, Round, Target};

const SPECIAL_TARGETS: [&str; 4] = ["done", "end", "next_trial", "next_block"];
/// These count each use of a sub-chart, so they also stop one that uses itself.
const MAX_DEPTH: usize = 24;
const MAX_STATES: usize = 2000;

/// How a state comes by its children.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Shape {
    States,
    Parallel,
    /// Its one child is a sub-chart.
    Use,
    Pages,
    /// One of its parent's pages; its YAML is the page's text.
    Page,
}

const SHAPES: [(&str, Shape); 4] = [
    ("states", Shape::States),
    ("parallel", Shape::Parallel),
    ("use", Shape::Use),
    ("pages", Shape::Pages),
];

pub(super) struct Branch<'a> {
    pub name: String,
    pub path: String,
    pub key: &'a Yaml,
    pub yaml: &'a Yaml,
    pub shape: Shape,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub repeat: Option<(Round, &'a Yaml)>,
}

pub(super) struct Tree<'a>(pub Vec<Branch<'a>>);

impl<'a> Tree<'a> {
    pub fn read(experiment: &'a Yaml) -> Result<Self> {
        let (name, path, children) = Default::default();
        let root = Branch {
            name,
            path,
            key: experiment,
            yaml: experiment,
            shape: Shape::States,
            parent: None,
            children,
            repeat: None,
        };
        let mut tree = Self(vec![root]);
        tree.read_children(ROOT)?;
        Ok(tree)
    }

    fn read_children(&mut self, id: usize) -> Result<()> {
        let Branch { key, yaml, shape, .. } = self.0[id];
        match shape {
            Shape::States | Shape::Parallel => {
                for (key, child) in
                    yaml.entries_of(if shape == Shape::States { "states" } else { "parallel" })?
                {
                    self.add(id, key.name()?, key, child)?;
                }
            }
            Shape::Use => {
                let charts = self.0[ROOT].yaml.entries_of("charts")?;
                let names = charts.iter().map(|(key, _)| key.name()).collect::<Result<Vec<_>>>()?;
                let (key, chart) = &charts[yaml.require("use")?.one_of("chart", &names)?];
                self.add(id, key.name()?, key, chart)?;
            }
            Shape::Pages => {
                for (index, text) in
                    yaml.require("pages")?.require("text")?.items().iter().enumerate()
                {
                    self.add(id, &format!("page_{}", index + 1), text, text)?;
                }
            }
            Shape::Page => {}
        }
        let may_be_leaf = id != ROOT
            && self.0[id].repeat.is_none()
            && matches!(shape, Shape::States | Shape::Page);
        if self.0[id].children.is_empty() && !may_be_leaf {
            return Err(key
                .error("there are no states to run")
                .remedy("Add `states:`, with the first state under it."));
        }
        Ok(())
    }

    fn add(&mut self, parent: usize, name: &str, key: &'a Yaml, yaml: &'a Yaml) -> Result<()> {
        if SPECIAL_TARGETS.contains(&name) {
            return Err(key
                .error(format!("a state cannot be named `{name}`"))
                .remedy("That name is a built-in target. Choose another."));
        }
        if self.lineage(parent).count() > MAX_DEPTH || self.0.len() > MAX_STATES {
            return Err(key
                .error(format!(
                    "the chart has more than {MAX_STATES} states, or is more than {MAX_DEPTH} deep"
                ))
                .remedy("Check that no sub-chart uses itself."));
        }
        let mut shapes = SHAPES.iter().filter(|(key, _)| yaml.get(key).is_some());
        let shape = match (shapes.next(), shapes.next()) {
            _ if self.0[parent].shape == Shape::Pages => Shape::Page,
            (Some((first, _)), Some((second, _))) => {
                return Err(key
                    .error(format!("a state cannot have both `{first}` and `{second}`"))
                    .remedy("Move one into a child state."));
            }
            (shape, _) => shape.map_or(Shape::States, |(_, shape)| *shape),
        };
        let path =
            if parent == ROOT { name.into() } else { format!("{}.{name}", self.0[parent].path) };
        let (id, repeat) = (self.0.len(), self.read_repeat(parent, yaml)?);
        self.0[parent].children.push(id);
        self.0.push(Branch {
            name: name.into(),
            path,
            key,
            yaml,
            shape,
            parent: Some(parent),
            children: Vec::new(),
            repeat,
        });
        self.read_children(id)
    }

    fn read_repeat(&self, parent: usize, yaml: &'a Yaml) -> Result<Option<(Round, &'a Yaml)>> {
        let within = |round| self.repeating(parent, round).is_some();
        let (round, list) = match (yaml.get("trials"), yaml.get("blocks")) {
            (None, None) => return Ok(None),
            (Some(list), None) if !within(Round::Trial) => (Round::Trial, list),
            (None, Some(list)) if !within(Round::Trial) && !within(Round::Block) => {
                (Round::Block, list)
            }
            (Some(list), _) | (_, Some(list)) => {
                return Err(list
                    .error("trials and blocks cannot be nested like this")
                    .remedy("Give one state `blocks`, and a state within it `trials`."));
            }
        };
        let is_beside = |other: usize| {
            let shared =
                self.lineage(parent).find(|&holder| self.holds(holder, other)).unwrap_or(ROOT);
            self.0[other].repeat.is_some()
                && shared != other
                && self.0[shared].shape == Shape::Parallel
        };
        if (1..self.0.len()).any(is_beside) {
            return Err(list
                .error("two regions cannot both have trials or blocks")
                .remedy("Put the parallel state within the trials."));
        }
        Ok(Some((round, list)))
    }

    fn lineage(&self, state: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(state), |&state| self.0[state].parent)
    }

    /// Whether `state` is `holder` or lies within it.
    pub fn holds(&self, holder: usize, state: usize) -> bool {
        self.lineage(state).any(|own| own == holder)
    }

    /// The state whose trials or blocks this one is part of; possibly itself.
    pub fn repeating(&self, state: usize, round: Round) -> Option<usize> {
        self.lineage(state).find(|&state| self.0[state].repeat.is_some_and(|(own, _)| own == round))
    }

    pub fn is_in_trial(&self, state: usize) -> Result<bool> {
        let Some(list) = self.repeating(state, Round::Trial) else { return Ok(false) };
        Ok(self.rest(list)?.is_none_or(|rest| !self.holds(rest, state)))
    }

    pub fn parent_has(&self, state: usize, shape: Shape) -> bool {
        self.0[state].parent.is_some_and(|parent| self.0[parent].shape == shape)
    }

    /// Whether `done` within it ends it.
    fn can_be_done(&self, state: usize) -> bool {
        let Branch { shape, yaml, .. } = self.0[state];
        matches!(shape, Shape::Use | Shape::Pages)
            || yaml.get("then").is_some()
            || self.parent_has(state, Shape::Parallel)
    }

    /// Where a state that is done goes by default: it ends the round or group that it is part of.
    pub fn onwards(&self, state: usize) -> Target {
        if self.parent_has(state, Shape::Parallel) {
            return Target::Join(state);
        }
        let ends = |holder: usize| {
            self.0[holder]
                .repeat
                .map(|_| Target::Next(holder))
                .or(self.can_be_done(holder).then_some(Target::Done(holder)))
        };
        self.lineage(state).skip(1).find_map(ends).unwrap_or(Target::End)
    }

    /// The child that runs between a state's rounds.
    pub fn rest(&self, state: usize) -> Result<Option<usize>> {
        let Some(name) = self.0[state].repeat.and_then(|(_, list)| list.get("break")) else {
            return Ok(None);
        };
        let later =
            if self.0[state].shape == Shape::States { &self.0[state].children[1..] } else { &[] };
        let names: Vec<_> = later.iter().map(|&child| &self.0[child].name).collect();
        Ok(Some(later[name.one_of("child state for the break", &names)?]))
    }

    /// The path of the outermost state that holds this list of trials and no other. A chart with a
    /// single list has no parts.
    pub fn part(&self, list: usize) -> Option<&str> {
        let others: Vec<_> = (0..self.0.len())
            .filter(|&other| other != list && self.repeating(other, Round::Trial) == Some(other))
            .collect();
        let own = self
            .lineage(list)
            .take_while(|&holder| !others.iter().any(|&other| self.holds(holder, other)));
        own.last().filter(|&holder| holder != ROOT).map(|holder| self.0[holder].path.as_str())
    }

    fn descend(&self, from: usize, path: &str) -> Option<usize> {
        path.split('.').try_fold(from, |state, name| {
            self.0[state].children.iter().copied().find(|&child| self.0[child].name == name)
        })
    }

    /// The target of a transition of `from` that is taken while `within` is active.
    pub fn target(&self, from: usize, within: usize, yaml: &Yaml) -> Result<Target> {
        let text = yaml.text()?;
        let outside = |what: &str, keys: &str| {
            yaml.error(format!("`{text}` is used outside any {what}"))
                .remedy(format!("Move this state into one that has {keys}."))
        };
        match text {
            "end" => Ok(Target::End),
            "next_trial" => self
                .repeating(within, Round::Trial)
                .map(Target::Next)
                .ok_or_else(|| outside("trials", "`trials`")),
            "next_block" => self
                .repeating(within, Round::Block)
                .map(Target::Next)
                .ok_or_else(|| outside("blocks", "`blocks`")),
            "done" => self
                .lineage(within)
                .find(|&holder| self.can_be_done(holder))
                .map(Target::Done)
                .ok_or_else(|| outside("sub-chart, region or group", "`then`")),
            _ => self
                .state(from, yaml)
                .and_then(|state| self.check_way(from, state, yaml))
                .map(Target::State),
        }
    }

    /// Looks among the siblings of `from`, then outwards as far as its sub-chart goes, then among its children.
    fn state(&self, from: usize, yaml: &Yaml) -> Result<usize> {
        let text = yaml.text()?;
        let outwards = || {
            self.lineage(from)
                .take_while(|&state| !self.parent_has(state, Shape::Use))
                .filter_map(|state| self.0[state].parent)
        };
        let holders = || outwards().chain([from]);
        holders().find_map(|holder| self.descend(holder, text)).ok_or_else(|| {
            let names = holders()
                .flat_map(|holder| &self.0[holder].children)
                .map(|&child| self.0[child].name.as_str());
            yaml.error(format!("unknown state `{text}`"))
                .remedy(did_you_mean(text, names.chain(SPECIAL_TARGETS)))
        })
    }

    fn check_way(&self, from: usize, state: usize, yaml: &Yaml) -> Result<usize> {
        let text = yaml.text()?;
        for (child, holder) in self.lineage(state).zip(self.lineage(state).skip(1)) {
            // A trial that began in its middle would have no factors.
            let from_rest =
                self.rest(holder)?.is_some_and(|rest| rest != child && self.holds(rest, from));
            if let Some((round, _)) =
                self.0[holder].repeat.filter(|_| from_rest || !self.holds(holder, from))
            {
                let way = if from_rest {
                    format!("next_{}", round.name())
                } else {
                    self.0[holder].path.clone()
                };
                return Err(yaml
                    .error(format!("`{text}` lies within {}s that have not begun", round.name()))
                    .remedy(format!("Go to `{way}` instead.")));
            }
            if self.0[holder].shape == Shape::Parallel
                && from != holder
                && self.holds(holder, from)
                && !self.holds(child, from)
            {
                return Err(yaml
                    .error(format!("`{text}` lies in another region"))
                    .remedy("Set a variable here, and wait for it there with `when`."));
            }
        }
        Ok(state)
    }

    /// The states whose path ends in this name.
    pub fn named(&self, yaml: &Yaml) -> Result<Vec<usize>> {
        let text = yaml.text()?;
        let fits = |path: &str| path == text || path.ends_with(&format!(".{text}"));
        let states: Vec<_> = (1..self.0.len()).filter(|&state| fits(&self.0[state].path)).collect();
        if states.is_empty() {
            let names = self.0[1..].iter().map(|branch| &branch.name);
            return Err(yaml
                .error(format!("unknown state `{text}`"))
                .remedy(did_you_mean(text, names)));
        }
        Ok(states)
    }
}
