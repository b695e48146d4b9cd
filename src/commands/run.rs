//! `run` and `demo`.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use signal_hook::consts::signal;
use synloop_core::runner::{Ending, Runner, Stop};
use synloop_core::{Error, Result};

use super::Outcome;
use crate::experiment::{self, Experiment};
use crate::rig::Rig;
use crate::run_folder::RunFolder;
use crate::say;
use crate::setup::{Document, Setup};
use crate::wiring::{Options, Wiring};

const EXAMPLES: &str = "Examples:
  synloop run flanker --simulate --fast
  synloop run alpha-tms --simulate --fast --eeg rest.edf --set channel=O1
  synloop run alpha-tms --eeg lsl:MyAmplifier --port pulsepal=/dev/ttyACM0 --subject 01";

#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub struct Run {
    /// An experiment file, its folder, or the name of a built-in
    experiment: PathBuf,
    /// The rig file, which says what is attached
    #[arg(long)]
    rig: Option<PathBuf>,
    /// Who takes part
    #[arg(long, value_name = "ID")]
    subject: Option<String>,
    /// The seed of all chance in the run [default: a new one, which is recorded]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Change a parameter, as in --set "min_interval=3 s"
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The folder to write into [default: a new one under data/sub-ID]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

impl Run {
    pub fn execute(self) -> Result<Outcome> {
        // Kept short, so that it is easy to type in again.
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000_000);
        let source = experiment::find(&self.experiment)?;
        let experiment = Experiment::load(&source, &self.set, seed)?;
        let rig_source = self.rig.as_deref().map(Document::read).transpose()?;
        let rig = rig_source.as_ref().map(Rig::load).transpose()?.unwrap_or_default();
        let subject = self
            .subject
            .unwrap_or_else(|| if self.options.simulate { "simulated" } else { "unnamed" }.into());
        let started = jiff::Zoned::now();
        let folder = RunFolder::fresh(self.out, &subject, &experiment.name, &started)?;

        let wiring = Wiring::plan(&experiment, &rig, &self.options)?;
        let eeg = wiring.open_eeg(seed)?;
        let info = eeg.as_ref().map(|eeg| eeg.info.clone());
        let setup = Setup {
            version: env!("CARGO_PKG_VERSION").into(),
            started: started.strftime("%Y-%m-%dT%H:%M:%S%:z").to_string(),
            name: experiment.name.clone(),
            subject,
            seed,
            simulate: self.options.simulate,
            fast: self.options.fast,
            eeg: wiring.eeg.clone(),
            params: experiment.param_texts(),
            stimulators: wiring.stimulators.clone(),
            phase_locks: experiment.phase_locks(info.as_ref())?,
            set: self.set,
            experiment: source,
            rig: rig_source,
        };
        let mut runner = Runner::new(experiment.graph(&setup, info.as_ref())?, wiring.pace(), info);
        let stop = stop_on_signals()?;
        wiring.attach(&mut runner, &experiment, &setup, eeg)?;

        let recording = folder.create()?;
        say(format_args!(
            "Running {} with seed {seed}, into {}",
            setup.name,
            folder.path().display()
        ));
        let failure = match runner.run(&recording, &setup.to_json()?, &stop)? {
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

fn stop_on_signals() -> Result<Stop> {
    let stop = Stop::default();
    let flags = [
        (signal::SIGINT, &stop.interrupt),
        (signal::SIGTERM, &stop.terminate),
        #[cfg(unix)]
        (signal::SIGHUP, &stop.terminate),
    ];
    for (signal, flag) in flags {
        signal_hook::flag::register(signal, flag.clone())
            .map_err(|error| Error::new(format!("cannot listen for Ctrl-C: {error}")))?;
    }
    Ok(stop)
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
        let run = Run {
            experiment: "alpha-tms".into(),
            subject: Some("demo".into()),
            seed: Some(self.seed),
            set: vec!["max_pulses=100".into()],
            out: self.out,
            options: Options { simulate: true, fast: true, ..Options::default() },
            ..Run::default()
        };
        run.execute()
    }
}
