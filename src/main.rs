//! The `synloop` command.

mod animal;
mod booth;
mod chain;
mod chamber;
mod checksum;
mod commands;
mod console;
mod digest;
mod experiment;
mod files;
mod help;
mod http;
mod input;
mod launch;
mod meter;
mod offspring;
mod pipeline;
mod platform;
mod processed;
mod progress;
mod rack;
mod report;
mod rig;
mod run_folder;
mod scores;
mod setup;
mod signals;
mod steering;
mod stimulation;
mod tables;
mod wiring;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{FromArgMatches, Parser, Subcommand};
use commands::Outcome;

/// Closed-loop neuroscience experiments that can be rehearsed, run and replayed.
#[derive(Parser)]
#[command(
    version,
    after_help = "Research software, not a medical device. To begin, try `synloop demo`."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON value on standard output, and nothing else there
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Run two closed-loop experiments with nothing attached, and write their reports
    Demo(commands::Demo),
    /// List the built-in experiments, pipelines and decoders
    List,
    /// Print the credit and the licence of the template head, and of the libraries in the console
    Notice,
    /// Copy a built-in experiment into a folder, with a rig, to edit; or a pipeline
    New(commands::New),
    /// Find mistakes in an experiment, count its trials, and draw its chart
    Check(commands::Check),
    /// Print the JSON Schema of experiment files, for editors
    Schema,
    /// Run an experiment
    Run(Box<commands::Run>),
    /// Serve the operator's page, to start and watch runs and boxes from a browser
    Console(commands::Console),
    /// Check a rig's connections and timing, and measure the delay of the whole loop
    Doctor(commands::Doctor),
    /// Set up a Raspberry Pi box, or steer a rack of them from a PC
    #[command(subcommand)]
    Box(commands::Boxes),
    /// Read or add to an animal's record
    #[command(subcommand)]
    Animal(commands::Animal),
    /// Run the recorded inputs again, and fail at the first decision that differs
    Replay {
        /// The folder of a run
        dir: PathBuf,
    },
    /// Rebuild a run's tables and report from its recording
    Report {
        /// The folder of a run
        dir: PathBuf,
    },
    /// Run a pipeline or a model over a recording
    Process(commands::Process),
    /// Cross-validate a decoder on recordings, and save it as a model
    Train(commands::Train),
    /// Write a run or a recording as BIDS
    Export(commands::Export),
    /// List the LSL streams on the network
    Streams(commands::Streams),
    /// Record LSL streams into an XDF file
    Record(commands::Record),
    /// Publish a recording as LSL streams, at its own pace
    Play(commands::Play),
    /// Tell what a recording holds
    Info {
        /// XDF, EDF, BDF, BrainVision, EEGLAB or CSV
        file: PathBuf,
    },
    /// Copy all that is whole of a cut or damaged XDF file into a new one
    Repair(commands::Repair),
    /// Print a script that lets a shell complete commands and options
    Completions { shell: clap_complete::Shell },
}

/// Tells the operator something. A terminal that has gone must not end a run, as `eprintln!` would.
fn say(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

fn main() -> ExitCode {
    let arguments = Arguments::from_arg_matches(&help::command().get_matches())
        .unwrap_or_else(|error| error.exit());
    let outcome = match arguments.command {
        Command::Demo(demo) => demo.execute(),
        Command::List => commands::list(),
        Command::Notice => commands::notice(),
        Command::New(new) => new.execute(),
        Command::Check(check) => check.execute(),
        Command::Schema => commands::schema(),
        Command::Run(run) => run.execute(),
        Command::Console(console) => console.execute(arguments.json),
        Command::Doctor(doctor) => doctor.execute(),
        Command::Box(boxes) => boxes.execute(),
        Command::Animal(animal) => animal.execute(),
        Command::Replay { dir } => commands::replay(&dir),
        Command::Report { dir } => commands::report(&dir),
        Command::Process(process) => process.execute(),
        Command::Train(train) => train.execute(),
        Command::Export(export) => export.execute(),
        Command::Streams(streams) => streams.execute(),
        Command::Record(record) => record.execute(),
        Command::Play(play) => play.execute(),
        Command::Info { file } => commands::info(&file),
        Command::Repair(repair) => repair.execute(),
        Command::Completions { shell } => help::completions(shell),
    };
    let Outcome { text, mut json, failure } = outcome.unwrap_or_else(Outcome::failed);
    if let Some(error) = &failure {
        json["error"] = error.to_string().into();
    }
    let output = if arguments.json && !json.is_null() { format!("{json}\n") } else { text };
    let _ = std::io::stdout().write_all(output.as_bytes());
    failure.map_or(ExitCode::SUCCESS, |error| {
        say(format_args!("error: {error}"));
        ExitCode::FAILURE
    })
}
