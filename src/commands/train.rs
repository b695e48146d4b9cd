//! `train`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use serde_json::json;
use synloop_core::{Block, Error, Result, Time};
use synloop_paradigms::{Classes, Donor, DonorAnatomy, Folds, Model, Session, Trainer};
use synloop_tasks::Sheets;

use super::{Outcome, printable, warn};
use crate::files::{self, Keep, check_new};
use crate::input::Input;
use crate::meter::Meter;
use crate::pipeline::{self, PipelineFile};
use crate::run_folder::{DATA, file_of, path_part};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Split {
    /// Five blocks of trials in a row, with a margin of five trials
    Blocks,
    /// One file is left out at a time
    Files,
    /// The donors alone train it, and the files test it
    NewPerson,
}

#[derive(clap::Args)]
pub struct Train {
    /// A built-in decoder, or a pipeline file that ends in a classifier
    decoder: PathBuf,
    /// Recordings, or folders of runs
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The marker of the trials to detect; can be given several times
    #[arg(long, value_name = "MARKER", required = true, allow_negative_numbers = true)]
    positive: Vec<String>,
    /// The marker of the other trials; likewise
    #[arg(long, value_name = "MARKER", required = true, allow_negative_numbers = true)]
    negative: Vec<String>,
    /// Other people's recordings, each followed by its head and electrode files if it has any.
    /// FILES are then the new person's, and need no trials
    #[arg(long, value_name = "FILE", num_args = 1..)]
    donors: Vec<PathBuf>,
    /// How to cross-validate
    #[arg(long, value_enum, default_value = "blocks")]
    cv: Split,
    /// The share of negative trials that may pass the threshold
    #[arg(long, value_name = "SHARE", default_value_t = Classes::USUAL_FALSE_ALARMS)]
    false_alarms: f64,
    /// Change a parameter of the decoder, as in --set "end=600 ms"
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The model's file, beside which its report goes [default: a new one under data/models]
    #[arg(long, value_name = "MODEL")]
    out: Option<PathBuf>,
    #[command(flatten)]
    cores: super::Cores,
}

fn report_beside(model: &Path) -> PathBuf {
    let mut path = if model.extension().is_some_and(|own| own == "json") {
        model.with_extension("")
    } else {
        model.into()
    };
    path.as_mut_os_string().push(".html");
    path
}

fn fresh_path(name: &str) -> PathBuf {
    let stem = format!("{}_{}", jiff::Zoned::now().strftime("%Y-%m-%d_%H%M%S"), path_part(name));
    let path = |suffix: String| Path::new(DATA).join("models").join(format!("{stem}{suffix}.json"));
    let mut others = (2..).map(|attempt| path(format!("_{attempt}")));
    Some(path(String::new()))
        .filter(|own| !own.exists())
        .or_else(|| others.find(|own| !own.exists()))
        .unwrap_or_default()
}

/// Gives `push` all its samples.
fn read(input: &mut Input, name: &str, mut push: impl FnMut(&Block)) -> Result<()> {
    input.warnings().iter().for_each(|note| warn(format_args!("{name}: {note}")));
    while let Some(block) = Some(input.read()?).filter(|own| !own.times.is_empty()) {
        push(&block);
    }
    input.check_clock()
}

fn read_session(trainer: &Trainer, mut input: Input, name: &str) -> Result<Session> {
    let mut session = trainer.session(name, input.info())?;
    input.markers().iter().for_each(|own| session.mark(Time::from_secs(own.onset_s), &own.text));
    read(&mut input, name, |block| session.push(block)).map(|()| session)
}

/// Whether it is a head or a file of electrodes, and so belongs to the recording before it.
fn is_anatomy(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    [".head", ".elc", ".sfp", ".bvef", ".locs", ".loc", "electrodes.tsv"]
        .iter()
        .any(|own| name.ends_with(own))
}

fn read_donor(trainer: &Trainer, files: &[PathBuf], name: &str) -> Result<Donor> {
    let (mut anatomy, mut sheets) = (DonorAnatomy::default(), Sheets::near(Path::new("")));
    for file in files[1..].iter().map(|own| own.display().to_string()) {
        let (bytes, beside) =
            (sheets.bytes(&file)?, file.replace("electrodes.tsv", "coordsystem.json"));
        if file.to_lowercase().ends_with(".head") {
            anatomy.head = Some((file, bytes));
        } else {
            anatomy.electrodes = vec![(file, bytes)];
            anatomy.electrodes.extend(sheets.bytes(&beside).map(|bytes| (beside, bytes)));
        }
    }
    let mut input = Input::open(&files[0])?;
    let mut donor = trainer.donor(name, input.info(), &anatomy)?;
    input.markers().iter().for_each(|own| donor.mark(Time::from_secs(own.onset_s), &own.text));
    read(&mut input, name, |block| donor.push(block)).map(|()| donor)
}

/// As many at a time as there are cores, since only their trials are kept.
fn add_donors(
    trainer: &mut Trainer,
    donors: &[&[PathBuf]],
    count_one: &(impl Fn() + Sync),
) -> Result<()> {
    for some in donors.chunks(rayon::current_num_threads()) {
        let names: Vec<_> = some.iter().map(|own| own[0].display().to_string()).collect();
        let read =
            some.par_iter().zip(&names).map(|(files, name)| read_donor(trainer, files, name));
        for (donor, name) in read.collect::<Vec<_>>().into_iter().zip(&names) {
            let donor = donor.map_err(|error| error.at(name))?;
            donor.notes().for_each(|note| warn(format_args!("{name}: {note}")));
            if trainer.add(donor).map_err(|error| error.at(name))? == 0 {
                warn(format_args!("{name}: none of its trials has a whole epoch"));
            }
            count_one();
        }
    }
    Ok(())
}

/// A file that is given twice would be tested on itself.
fn refuse_twins(paths: &[PathBuf]) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    let real = |path: &PathBuf| file_of(path).canonicalize().unwrap_or(path.clone());
    paths.iter().find(|path| !seen.insert(real(path))).map_or(Ok(()), |twin| {
        Err(Error::new(format!("{} is given twice", twin.display()))
            .remedy("Give each recording once."))
    })
}

impl Train {
    pub fn execute(self) -> Result<Outcome> {
        self.cores.apply();
        let source = pipeline::find(&self.decoder)?;
        let pipeline =
            PipelineFile::read(&source, &self.set)?.load(&mut Sheets::near(source.folder()))?;
        pipeline.check_decoder()?;
        let classes = Classes::new(self.positive, self.negative, self.false_alarms)?;
        let path = self.out.unwrap_or_else(|| fresh_path(&pipeline.name));
        let report = report_beside(&path);
        [&path, &report].into_iter().try_for_each(|own| check_new(own))?;
        let donors: Vec<_> = self.donors.chunk_by(|_, next| is_anatomy(next)).collect();
        refuse_twins(
            &self.files.iter().chain(donors.iter().map(|own| &own[0])).cloned().collect::<Vec<_>>(),
        )?;
        let inputs: Vec<_> =
            self.files.iter().map(|own| Input::open(own)).collect::<Result<_>>()?;
        if donors.is_empty() {
            classes
                .check_among(inputs.iter().flat_map(Input::markers).map(|own| own.text.as_str()))?;
        }
        let names: Vec<_> = self.files.iter().map(|own| own.display().to_string()).collect();
        let mut trainer = Trainer::new(pipeline, classes, inputs[0].info())
            .map_err(|error| error.at(&names[0]))?;

        let (meter, done, all) =
            (Meter::new("Reading"), AtomicUsize::new(0), donors.len() + names.len());
        let count_one = || meter.show((done.fetch_add(1, Relaxed) + 1) as f64 / all as f64);
        add_donors(&mut trainer, &donors, &count_one)?;
        let session = |(input, name): (Input, &String)| {
            read_session(&trainer, input, name)
                .inspect(|_| count_one())
                .map_err(|error| error.at(name))
        };
        let sessions: Vec<_> = inputs.into_par_iter().zip(&names).map(session).collect();
        let sessions: Vec<_> = sessions.into_iter().collect::<Result<_>>()?;
        drop(meter);
        let mut told = std::collections::HashSet::new();
        for (session, name) in sessions.iter().zip(&names) {
            let news = session.notes().iter().filter(|note| told.insert(*note));
            news.for_each(|note| warn(format_args!("{name}: {note}")));
        }
        let (meter, folds) = (
            Meter::new("Training"),
            [Folds::Blocks, Folds::Files, Folds::NewPerson][self.cv as usize],
        );
        let model =
            trainer.train(&sessions, folds, |done, all| meter.show(done as f64 / all as f64))?;
        drop(meter);

        path.parent().map(files::make_folder).transpose()?;
        files::replace(&path, Keep::Safe, |file| file.write_all(model.to_json().as_bytes()))?;
        let page = crate::report::model_page(&model, &names);
        files::replace(&report, Keep::Derived, |file| file.write_all(page.as_bytes()))?;
        Ok(outcome(&model, &path, &report))
    }
}

fn outcome(model: &Model, path: &Path, report: &Path) -> Outcome {
    let (found, classes) = (&model.evaluation, &model.classes);
    let ([low, high], [false_alarms, hits]) = (found.interval, found.detected);
    let mut text = format!(
        "{}: AUC {:.3} (95 % interval {low:.3} to {high:.3}), on {} trials of `{}` and {} of `{}`\n",
        model.pipeline.name,
        found.auc,
        found.count(true),
        classes.name(true),
        found.count(false),
        classes.name(false)
    );
    text += &format!(
        "At its threshold of {:.3}: {:.0} % detected, {:.0} % false alarms\n",
        model.threshold(),
        100.0 * hits,
        100.0 * false_alarms
    );
    text.extend(crate::report::caveats(found).iter().map(|own| format!("{own}\n")));
    text += &format!("Model: {}\nReport: {}\n", path.display(), report.display());
    let json = json!({
        "auc": found.auc,
        "interval": found.interval,
        "accuracy": found.accuracy(),
        "tested": found.folds,
        "fold_aucs": found.fold_aucs,
        "positives": found.count(true),
        "negatives": found.count(false),
        "left_out": found.left_out.len(),
        "threshold": model.threshold(),
        "hit_rate": hits,
        "false_alarm_rate": false_alarms,
        "model": path.display().to_string(),
        "report": report.display().to_string(),
    });
    Outcome::new(printable(&text), json)
}
