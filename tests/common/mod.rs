//! Runs the binary and the outside programs that judge it.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub type Row = HashMap<String, String>;

/// An empty working folder, with an LSL session of its own so that tests do not find one another's streams.
pub struct Lab(tempfile::TempDir);

impl Lab {
    pub fn new() -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        let session = lab.0.path().file_name().unwrap().to_str().unwrap();
        lab.write("lsl.cfg", include_str!("../lsl-loopback.cfg").replace("local-test", session));
        lab
    }

    /// With a copy of the samples of one format.
    pub fn stored(format: u32) -> Self {
        fn copy(from: &Path, to: &Path) {
            std::fs::create_dir_all(to).unwrap();
            for entry in from.read_dir().unwrap().flatten() {
                let (from, to) = (entry.path(), to.join(entry.file_name()));
                if from.is_dir() {
                    copy(&from, &to);
                } else {
                    std::fs::copy(from, to).unwrap();
                }
            }
        }
        let lab = Self::new();
        copy(format!("{ROOT}/tests/stored/{format}").as_ref(), lab.0.path());
        lab
    }

    /// LSL stays on loopback, however the tests were started.
    pub fn confined(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env("LSLAPICFG", self.path("lsl.cfg")).env("SYNLOOP_RACK", self.path("rack.json"));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Makes a public recording available under a name with no spaces.
    pub fn import(&self, path: &Path, name: &str) {
        std::fs::write(self.path(name), std::fs::read(path).unwrap()).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.confined(env!("CARGO_BIN_EXE_synloop"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// A command that is run through another program, such as `unshare`.
    pub fn through(&self, wrapper: &[&str], inner: &Command) -> Command {
        let mut command = self.confined(wrapper[0]);
        command.args(&wrapper[1..]).arg(inner.get_program()).args(inner.get_args());
        command.current_dir(self.0.path());
        command
    }

    /// Runs a command that must succeed, and gives its JSON.
    pub fn run(&self, arguments: &str) -> Value {
        json(&self.command(arguments).arg("--json").output().unwrap())
    }

    /// Runs a command that must fail with a remedy, and gives its message.
    pub fn fail(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr).into_owned();
        assert_eq!(output.status.code(), Some(1), "{arguments}\n{message}");
        assert!(
            message.contains("help: ") && !message.contains("panicked"),
            "{arguments}\n{message}"
        );
        message
    }

    /// A script of `tests/peers`.
    pub fn peer(&self, script_and_arguments: &str) -> Command {
        let python =
            std::env::var("SYNLOOP_TEST_PYTHON").unwrap_or(format!("{ROOT}/.venv/bin/python"));
        assert!(Path::new(&python).exists(), "run scripts/test once, to install the Python tools");
        let mut words = script_and_arguments.split_whitespace();
        let mut command = self.confined(python);
        command
            .arg(format!("{ROOT}/tests/peers/{}", words.next().unwrap()))
            .args(words)
            .env("PYTHONPATH", format!("{ROOT}/scripts"))
            .current_dir(self.0.path());
        command
    }

    pub fn ask(&self, script_and_arguments: &str) -> Value {
        json(&self.peer(script_and_arguments).output().unwrap())
    }

    /// The streams of a recording by name, as pyxdf reads them with no warning.
    pub fn pyxdf(&self, file: &str) -> HashMap<String, Value> {
        let read = self.ask(&format!("read_xdf.py {file}"));
        assert_eq!(read["warnings"], serde_json::json!([]));
        read["streams"]
            .as_array()
            .unwrap()
            .iter()
            .map(|stream| (stream["name"].as_str().unwrap().into(), stream.clone()))
            .collect()
    }

    /// How many faults an outside validator finds in an experiment, by our schema.
    pub fn schema_errors(&self, file: &str) -> usize {
        self.write("schema.json", self.run("schema").to_string());
        self.ask(&format!("validate.py schema.json {file}"))["errors"].as_array().unwrap().len()
    }

    pub fn table(&self, name: &str) -> Vec<Row> {
        let mut reader =
            csv::ReaderBuilder::new().delimiter(b'\t').from_path(self.path(name)).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }
}

/// The manual's box, with a valve that gives a microlitre in 2 ms.
pub fn box_rig() -> String {
    include_str!("../../docs/examples/box.yaml")
        .replace("calibration:", "calibration: {40 ms: 20 ul}")
}

/// Waits for something that must come, however slow the machine.
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let found = (0..1200).find_map(|_| {
        look().or_else(|| {
            std::thread::sleep(std::time::Duration::from_millis(100));
            None
        })
    });
    found.unwrap_or_else(|| panic!("waited in vain for {what}"))
}

/// A process that ends with the test.
pub struct Process(pub std::process::Child);

impl Drop for Process {
    fn drop(&mut self) {
        if self.0.try_wait().unwrap().is_none() {
            send_signal(&self.0, "TERM");
            let _ = self.0.wait();
        }
    }
}

/// What gives `unshare` the right to make namespaces.
pub fn unshare_arguments() -> &'static [&'static str] {
    let is_root = Command::new("id").arg("-u").output().unwrap().stdout == b"0\n";
    if is_root { &[] } else { &["--map-root-user"] }
}

pub fn send_signal(child: &std::process::Child, name: &str) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

pub fn json(output: &Output) -> Value {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// A column of the rows in which `key` has this value.
pub fn column(rows: &[Row], name: &str, (key, value): (&str, &str)) -> Vec<f64> {
    rows.iter().filter(|row| row[key] == value).map(|row| row[name].parse().unwrap()).collect()
}

/// Each is within this share of the other's size.
pub fn assert_close(ours: &[f64], theirs: &[f64], share: f64, what: &str) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= share * b.abs() + 1e-9;
    assert!(
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_close),
        "{what}\n{ours:?}\n{theirs:?}"
    );
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The circular mean and standard deviation.
pub fn bias_and_spread(degrees: &[f64]) -> (f64, f64) {
    let part = |of: fn(f64) -> f64| {
        mean(&degrees.iter().map(|angle| of(angle.to_radians())).collect::<Vec<_>>())
    };
    let (x, y) = (part(f64::cos), part(f64::sin));
    (y.atan2(x).to_degrees(), (-2.0 * x.hypot(y).ln()).sqrt().to_degrees())
}

/// A file or folder of the public recordings, if they are at hand.
pub fn public_data(name: &str) -> Option<PathBuf> {
    let path = std::env::var_os("SYNLOOP_TEST_DATA")
        .map(|folder| Path::new(&folder).join(name))
        .filter(|path| path.exists());
    if path.is_none() {
        assert!(
            std::env::var("SYNLOOP_TEST_REQUIRE_DATA").as_deref() != Ok("1"),
            "SYNLOOP_TEST_DATA has no {name}"
        );
        // Written directly, because the test harness hides `eprintln!` of a test that passes.
        let _ = writeln!(std::io::stderr(), "SKIPPED what needs {name}: set SYNLOOP_TEST_DATA");
    }
    path
}

/// The fenced blocks of one language on a page of the manual.
pub fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let all = page.split("```").skip(1).step_by(2).filter_map(|own| own.split_once('\n'));
    all.filter(|own| own.0.split(' ').next() == Some(language)).map(|own| own.1).collect()
}
