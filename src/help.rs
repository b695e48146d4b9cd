//! The examples under each command's `--help`, and completions for shells.

use clap::{Command, CommandFactory};
use synloop_core::Result;

use crate::Arguments;
use crate::commands::Outcome;

const EXAMPLES: &str = include_str!("examples.txt");
/// A group of commands shows the first few of its own.
const MOST_SHOWN: usize = 6;

fn with_examples(command: Command, before: &str) -> Command {
    let words = format!("{before} {}", command.get_name());
    let is_own = |line: &&str| {
        line.strip_prefix(&words).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    let own = EXAMPLES.lines().filter(is_own).take(MOST_SHOWN);
    let examples = own.fold("Examples:".to_owned(), |text, line| format!("{text}\n  {line}"));
    command.after_help(examples).mut_subcommands(|inner| with_examples(inner, &words))
}

pub fn command() -> Command {
    Arguments::command().mut_subcommands(|own| with_examples(own, "synloop"))
}

pub fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "synloop", &mut script);
    let text = String::from_utf8_lossy(&script).into_owned();
    Ok(Outcome { json: serde_json::json!({"script": text}), text, failure: None })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_examples_and_they_parse() {
        fn visit(inner: &Command) {
            let help = inner.get_after_help().unwrap().to_string();
            assert!(help.lines().count() > 1, "`{}` has no example", inner.get_name());
            inner.get_subcommands().for_each(visit);
        }
        command().get_subcommands().for_each(visit);
        for line in EXAMPLES.lines() {
            let words = shlex::split(line).unwrap();
            command().try_get_matches_from(words).unwrap_or_else(|error| panic!("{line}\n{error}"));
        }
    }

    #[test]
    fn the_commands_in_the_manual_parse() {
        let pages = std::fs::read_dir("docs").unwrap().map(|own| own.unwrap().path());
        let pages =
            pages.filter(|own| own.extension() == Some("md".as_ref())).chain(["README.md".into()]);
        let mut count = 0;
        for text in pages.map(|own| std::fs::read_to_string(own).unwrap()) {
            let blocks = text.split("```").skip(1).step_by(2).filter(|own| own.starts_with("sh"));
            let lines = blocks.flat_map(str::lines).map(|own| own.trim_start_matches("sudo "));
            for line in lines.filter(|own| own.starts_with("synloop ")) {
                let words = shlex::split(line)
                    .unwrap()
                    .into_iter()
                    .take_while(|own| !["&", ">", "|", ">>"].contains(&&**own));
                // It comes from the environment under sudo.
                let user = line.contains("box install").then(|| "--user=pi".into());
                let error = command()
                    .try_get_matches_from(words.chain(user))
                    .err()
                    .filter(clap::Error::use_stderr);
                assert!(error.is_none(), "{line}\n{}", error.unwrap());
                count += 1;
            }
        }
        assert!(count > 30);
    }
}
