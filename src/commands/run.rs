//! `run` and `demo`.

use std::path::PathBuf;

use synloop_core::runner::Ending;
use synloop_core::{Error, Result};

use super::Outcome;
use crate::experiment::STAND_IN;
use crate::launch::{Launch, Selection};
use crate::run_folder::RunFolder;
use crate::say;
use crate::wiring::Options;

const EXAMPLES: &str = "Examples:
  synloop run flanker --simulate --fast
  synloop run alpha-tms --simulate --fast --eeg rest.edf --set channel=O1
  synloop run alpha-tms --eeg lsl:MyAmplifier --port pulsepal=/dev/ttyACM0 --subject 01";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    #[command(flatten)]
    selection: Selection,
    /// The folder to write into [default: a new one under data/sub-ID]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

impl Run {
    pub fn execute(self) -> Result<Outcome> {
        let launch =
            Launch::load(self.selection, if self.options.simulate { STAND_IN } else { "unnamed" })?;
        launch.tell_findings()?;
        let (name, seed, started) =
            (launch.experiment.name.clone(), launch.choices.seed, jiff::Zoned::now());
        let folder = RunFolder::fresh(self.out, &launch.choices.subject, &name, &started)?;
        let announce = |_: &PathBuf| {
            say(format_args!("Running {name} with seed {seed}, into {}", folder.path().display()))
        };
        let failure =
            match launch.run(&self.options, &started, || folder.create().inspect(announce))? {
                Ending::Failed(error) => Some(error),
                Ending::Terminated => {
                    Some(Error::new("the run was terminated").remedy("All up to then is recorded."))
                }
                _ => None,
            };
        match (super::report(folder.path()), failure) {
            (Ok(outcome), failure) => Ok(Outcome { failure, ..outcome }),
            (Err(error), failure) => {
                say(
                    "The tables and report could not be written. `synloop report` makes them from the recording.",
                );
                Err(failure.unwrap_or(error))
            }
        }
    }
}

#[derive(clap::Args)]
pub struct Demo {
    /// The folder to write into [default: a new one under data/sub-demo]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The seed of the simulated EEG
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl Demo {
    pub fn execute(self) -> Result<Outcome> {
        say(
            "Locking TMS pulses to the alpha peak of simulated EEG, with an emulated Pulse Pal, in virtual time.",
        );
        let selection = Selection {
            experiment: "alpha-tms".into(),
            rig: None,
            subject: Some("demo".into()),
            seed: Some(self.seed),
            set: vec!["max_pulses=100".into()],
        };
        Run { selection, out: self.out, options: Options::rehearsal() }.execute()
    }
}
