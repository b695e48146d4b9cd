//! `run` and `demo`.

use std::path::{Path, PathBuf};

use jiff::Zoned;
use synloop_core::runner::Ending;
use synloop_core::{Error, Result};

use tempfile::TempDir;

use super::Outcome;
use crate::animal::Keeper;
use crate::console::{Console, Place};
use crate::experiment::STAND_IN;
use crate::launch::{Launch, Selection};
use crate::run_folder::{DATA, RunFolder};
use crate::say;
use crate::setup::TIME_FORMAT;
use crate::wiring::{Options, RunOptions};

const UNNAMED: &str = "unnamed";
const CONTACT: &str = "contact.json";

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    selection: Selection,
    /// The folder to write into [default: a new one under data/sub-ID]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    run_options: RunOptions,
    /// Rehearse so many days of training, with an animal that learns and a record of its own
    #[arg(long, value_name = "N", requires = "fast", conflicts_with = "stage", value_parser = clap::value_parser!(u16).range(1..=1000))]
    days: Option<u16>,
    /// Keep the animal's record in a rehearsal too
    #[arg(long, conflicts_with = "days")]
    keep_record: bool,
    /// Serve the operator's page for this run, on loopback unless an address is given
    #[arg(long, value_name = "[ADDRESS:]PORT", require_equals = true, conflicts_with_all = ["fast", "control"])]
    console: Option<Option<Place>>,
    /// The time by the clock of the PC that asked for the run
    #[arg(long, hide = true, value_parser = |text: &str| Zoned::strptime(TIME_FORMAT, text))]
    started: Option<Zoned>,
}

impl Run {
    pub fn execute(mut self) -> Result<Outcome> {
        self.options.run = self.run_options;
        // Before anything else can fail.
        if let Some(rig) = self.selection.rig.as_deref().filter(|_| !self.options.simulate) {
            crate::chamber::turn_off(&crate::rig::Rig::read(rig)?)?;
        }
        let launch =
            Launch::load(self.selection, if self.options.simulate { STAND_IN } else { UNNAMED })?;
        launch.warn_of_unused_rig();
        let (subject, started) =
            (launch.choices.subject.clone(), self.started.unwrap_or_else(Zoned::now));
        let folder = RunFolder::fresh(self.out, &subject, &launch.experiment.name, &started)?;
        if let Some(days) = self.days {
            return rehearse_days(&launch, &self.options, &started, folder.path(), days);
        }
        let is_animal = launch.chamber.is_some() || !launch.experiment.training.stages().is_empty();
        let keeps_record = self.keep_record || is_animal && !self.options.simulate;
        let mut keeper = keeps_record.then(|| Keeper::under(DATA.as_ref(), &subject));
        let desk = self.console.map(|place| open_console(place.unwrap_or_default())).transpose()?;
        self.options.run.control =
            self.options.run.control.or(desk.as_ref().map(|own| own.path().join(CONTACT)));
        run(launch, &self.options, &started, &folder, keeper.as_mut(), true)
    }
}

/// Gives the folder in which the console looks for the run.
fn open_console(place: Place) -> Result<TempDir> {
    let desk = crate::files::temporary_folder()?;
    let address = Console::of_run(&desk.path().join(CONTACT)).serve(place)?;
    say(format_args!("The console is at {address}"));
    Ok(desk)
}

fn run(
    mut launch: Launch,
    options: &Options,
    started: &Zoned,
    folder: &RunFolder,
    mut keeper: Option<&mut Keeper>,
    announces: bool,
) -> Result<Outcome> {
    let mut news = String::new();
    if let Some(keeper) = &mut keeper {
        let record = keeper.prepare()?;
        record.admit(options.simulate)?;
        if !keeper.path().exists() {
            news = format!(
                "\n{} is new: its record begins in {}",
                record.animal,
                keeper.path().display()
            );
        }
        launch = launch.for_animal(record)?;
    }
    if announces || !launch.findings.errors.is_empty() {
        launch.tell_findings()?;
    }
    let stage =
        launch.choices.stage.as_ref().map(|stage| format!(" at {stage}")).unwrap_or_default();
    let what = format!("{}{stage} with seed {}", launch.experiment.name, launch.choices.seed);
    let (mut claim, is_unnamed) = (None, launch.choices.subject == UNNAMED);
    let begin = || {
        if is_unnamed && keeper.is_some() {
            return Err(Error::new(
                "this run keeps a record of water and training, and nobody is named",
            )
            .remedy("Give --subject with the animal's ID."));
        }
        claim = Some(folder.claim()?);
        let recording = folder.create()?;
        keeper.iter_mut().try_for_each(|keeper| keeper.begin(folder.path()))?;
        if announces {
            say(format_args!("Running {what}, into {}{news}", folder.path().display()));
        }
        Ok(recording)
    };
    let mut failure = match launch.run(options, started, begin)? {
        Ending::Failed(error) => Some(error),
        Ending::Terminated => {
            Some(Error::new("the run was terminated").remedy("All up to then is recorded."))
        }
        _ => None,
    };
    if let Some(keeper) = keeper {
        let entered = keeper.finish().and_then(|record| keeper.publish(&record));
        failure = failure.or(entered.err());
    }
    match super::report(folder.path()) {
        Ok(outcome) => Ok(Outcome { failure, ..outcome }),
        Err(error) => {
            say(
                "The tables and report could not be written. `synloop report` makes them from the recording.",
            );
            Err(failure.unwrap_or(error))
        }
    }
}

/// A session a day, each with the next seed.
fn rehearse_days(
    launch: &Launch,
    options: &Options,
    first: &Zoned,
    out: &Path,
    days: u16,
) -> Result<Outcome> {
    launch.tell_findings()?;
    let mut keeper = Keeper::within(out.into(), &launch.choices.subject);
    if keeper.path().exists() {
        return Err(Error::new(format!("{} exists already", keeper.path().display()))
            .remedy("Nothing is overwritten. Give --out another folder."));
    }
    let mut started = first.clone();
    for day in 1..=days {
        started = first.saturating_add(jiff::Span::new().days(day - 1));
        let today = launch.again()(&|choices| {
            choices.seed = choices.seed.wrapping_add(u64::from(day) - 1)
        })?;
        let folder = RunFolder::given(out.join(format!("day-{day:03}")))?;
        let Outcome { json, failure, .. } =
            run(today, options, &started, &folder, Some(&mut keeper), false)?;
        failure.map_or(Ok(()), Err)?;
        let stage = json["stage"].as_str().map(|stage| format!("{stage}, ")).unwrap_or_default();
        say(format_args!(
            "Day {day}: {stage}{} trials, {} rewards",
            json["trials"], json["rewards"]
        ));
        if json["ending"] == "interrupted" {
            break;
        }
    }
    super::animal::describe(&keeper, &keeper.read()?, &started.strftime(TIME_FORMAT).to_string())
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
    fn rehearse(&self, name: &str, set: &[&str], out: Option<PathBuf>) -> Result<Outcome> {
        let selection = Selection {
            subject: Some("demo".into()),
            seed: Some(self.seed),
            set: set.iter().map(|own| own.to_string()).collect(),
            ..Selection::of(name.into())
        };
        let options = Options::rehearsal();
        Run {
            selection,
            out,
            options,
            run_options: RunOptions::default(),
            days: None,
            keep_record: false,
            console: None,
            started: None,
        }
        .execute()
    }

    pub fn execute(self) -> Result<Outcome> {
        const SECOND: &str = "flanker-ern";
        say(
            "Locking TMS pulses to the alpha peak of simulated EEG, with an emulated Pulse Pal, in virtual time.",
        );
        let mut first = self.rehearse("alpha-tms", &["max_pulses=100"], self.out.clone())?;
        if first.failure.is_some() || first.json["ending"] != "completed" {
            return Ok(first);
        }
        say(
            "Training a decoder on a simulated participant's errors, and giving feedback from the EEG alone.",
        );
        let second = self.rehearse(
            SECOND,
            &["feedback_blocks=3"],
            self.out.as_ref().map(|out| out.join(SECOND)),
        )?;
        first.json[SECOND] = second.json;
        Ok(Outcome {
            text: format!("{}\n{}", first.text, second.text),
            json: first.json,
            failure: second.failure,
        })
    }
}
