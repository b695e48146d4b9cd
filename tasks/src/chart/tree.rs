//! The shape of the chart, read first so that a transition can name a state further down the file.

use synloop_core::document::Yaml;
use synloop_core::{Result, did_you_mean};

use super::{ROOT, Round, Target};

const SPECIAL_TARGETS: [&str; 3] = ["end", "next_trial", "next_block"];

pub(super) struct Branch<'a> {
    pub name: &'a str,
    pub path: String,
    pub yaml: &'a Yaml,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub repeat: Option<(Round, &'a Yaml)>,
}

pub(super) struct Tree<'a>(pub Vec<Branch<'a>>);

impl<'a> Tree<'a> {
    pub fn read(experiment: &'a Yaml) -> Result<Self> {
        let root = Branch {
            name: "",
            path: String::new(),
            yaml: experiment,
            parent: None,
            children: Vec::new(),
            repeat: None,
        };
        let mut tree = Self(vec![root]);
        tree.read_children(ROOT)?;
        Ok(tree)
    }

    fn read_children(&mut self, parent: usize) -> Result<()> {
        let holder = self.0[parent].yaml;
        let children = holder.entries_of("states")?;
        if children.is_empty() && (parent == ROOT || self.0[parent].repeat.is_some()) {
            return Err(holder
                .error("there are no states to run")
                .remedy("Add `states:`, with the first state under it."));
        }
        for (key, yaml) in children {
            let name = key.name()?;
            if SPECIAL_TARGETS.contains(&name) {
                return Err(key
                    .error(format!("a state cannot be named `{name}`"))
                    .remedy("That name is a built-in target. Choose another."));
            }
            let path = if parent == ROOT {
                name.into()
            } else {
                format!("{}.{name}", self.0[parent].path)
            };
            let repeat = self.read_repeat(parent, yaml)?;
            let id = self.0.len();
            self.0[parent].children.push(id);
            self.0.push(Branch {
                name,
                path,
                yaml,
                parent: Some(parent),
                children: Vec::new(),
                repeat,
            });
            self.read_children(id)?;
        }
        Ok(())
    }

    fn read_repeat(&self, parent: usize, yaml: &'a Yaml) -> Result<Option<(Round, &'a Yaml)>> {
        let within = |round| self.repeating(parent, round).is_some();
        match (yaml.get("trials"), yaml.get("blocks")) {
            (None, None) => Ok(None),
            (Some(list), None) if !within(Round::Trial) => Ok(Some((Round::Trial, list))),
            (None, Some(list)) if !within(Round::Trial) && !within(Round::Block) => {
                Ok(Some((Round::Block, list)))
            }
            (Some(list), _) | (_, Some(list)) => Err(list
                .error("trials and blocks cannot be nested like this")
                .remedy("Give one state `blocks`, and a state within it `trials`.")),
        }
    }

    fn lineage(&self, state: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(state), |&state| self.0[state].parent)
    }

    /// The state whose trials or blocks this one is part of; possibly itself.
    pub fn repeating(&self, state: usize, round: Round) -> Option<usize> {
        self.lineage(state).find(|&state| self.0[state].repeat.is_some_and(|(own, _)| own == round))
    }

    fn descend(&self, from: usize, path: &str) -> Option<usize> {
        path.split('.').try_fold(from, |state, name| {
            self.0[state].children.iter().copied().find(|&child| self.0[child].name == name)
        })
    }

    /// Looks among the siblings of `from`, then outwards, then among its children.
    pub fn target(&self, from: usize, yaml: &Yaml) -> Result<Target> {
        let text = yaml.text()?;
        let next = |round: Round| {
            self.repeating(from, round).map(Target::Next).ok_or_else(|| {
                yaml.error(format!("`{text}` is used outside any {}s", round.name()))
                    .remedy(format!("Move this state into one that has `{}s`.", round.name()))
            })
        };
        match text {
            "end" => return Ok(Target::End),
            "next_trial" => return next(Round::Trial),
            "next_block" => return next(Round::Block),
            _ => {}
        }
        let holders = || self.lineage(from).skip(1).chain([from]);
        let state = holders().find_map(|holder| self.descend(holder, text)).ok_or_else(|| {
            let names = holders()
                .flat_map(|holder| &self.0[holder].children)
                .map(|&child| self.0[child].name);
            yaml.error(format!("unknown state `{text}`"))
                .remedy(did_you_mean(text, names.chain(SPECIAL_TARGETS)))
        })?;
        // A trial that began in its middle would have no factors.
        let skipped = self.lineage(state).skip(1).find(|&holder| {
            self.0[holder].repeat.is_some() && !self.lineage(from).any(|own| own == holder)
        });
        match skipped {
            Some(holder) => Err(yaml
                .error(format!("`{text}` lies within trials or blocks that have not begun"))
                .remedy(format!("Go to `{}` instead.", self.0[holder].path))),
            None => Ok(Target::State(state)),
        }
    }

    /// The states whose path ends in this name.
    pub fn named(&self, yaml: &Yaml) -> Result<Vec<usize>> {
        let text = yaml.text()?;
        let fits = |path: &str| path == text || path.ends_with(&format!(".{text}"));
        let states: Vec<_> = (1..self.0.len()).filter(|&state| fits(&self.0[state].path)).collect();
        if states.is_empty() {
            let names = self.0[1..].iter().map(|branch| branch.name);
            return Err(yaml
                .error(format!("unknown state `{text}`"))
                .remedy(did_you_mean(text, names)));
        }
        Ok(states)
    }
}
