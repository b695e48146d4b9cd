//! `process`.

mod batch;
mod job;
mod plan;

use std::path::PathBuf;

use synloop_core::Result;

use super::{Outcome, warn};
use crate::meter::Meter;
use job::Job;
use plan::Plan;

#[derive(clap::Args)]
pub struct Process {
    /// A built-in pipeline, a pipeline file, or a model
    pipeline: PathBuf,
    /// Recordings, or folders of runs
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Change a parameter. A model has `markers`, `every` and `false_alarms`
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The folder to write into. Several files each get one within it, and those that are done are passed over
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Do as for several files, even if there is one
    #[arg(long)]
    each: bool,
    #[command(flatten)]
    cores: super::Cores,
}

impl Process {
    pub fn execute(self) -> Result<Outcome> {
        self.cores.apply();
        let plan = Plan::read(&self.pipeline, &self.set)?;
        match &self.files[..] {
            [file] if !self.each => {
                let meter = std::cell::LazyCell::new(|| Meter::new("Processing"));
                Job {
                    plan: &plan,
                    file,
                    out: &self.out,
                    warn: &|own| warn(own),
                    show: &|share| meter.show(share),
                }
                .run()
            }
            files => batch::run(&plan, files, &self.out),
        }
    }
}
