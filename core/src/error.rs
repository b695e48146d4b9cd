use std::fmt;
use std::path::Path;

/// The result of anything that can go wrong in a way that a user must hear about.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, where, and how to mend it.
#[derive(Debug, Clone, PartialEq)]
pub struct Error {
    cause: String,
    place: Option<String>,
    remedy: Option<String>,
}

impl Error {
    /// An error with this cause.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), place: None, remedy: None }
    }

    /// A failure to `verb` a file, with the usual remedy for its kind.
    pub fn file(verb: &str, path: &Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind;
        let (cause, remedy) = match error.kind() {
            ErrorKind::NotFound => {
                ("there is no such file".into(), "Check the path and its spelling.")
            }
            ErrorKind::IsADirectory => ("it is a folder".into(), "Name a file."),
            ErrorKind::StorageFull => {
                ("the disk is full".into(), "Free some space, or use another disk.")
            }
            _ => (error.to_string(), "Check the path and its permissions."),
        };
        Self::new(format!("cannot {verb} {}: {cause}", path.display())).remedy(remedy)
    }

    /// Says how to mend it.
    pub fn remedy(mut self, remedy: impl Into<String>) -> Self {
        self.remedy = Some(remedy.into());
        self
    }

    /// Says where it is, unless a more exact place is known already.
    pub fn at(mut self, place: impl Into<String>) -> Self {
        self.place.get_or_insert_with(|| place.into());
        self
    }

    /// Adds a later failure to this one.
    pub(crate) fn and_then(mut self, later: &Self) -> Self {
        self.cause = format!("{}; then {}", self.cause, later.cause);
        self.remedy = later.remedy.clone().or(self.remedy);
        self
    }

    /// The cause alone.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.cause)?;
        if let Some(place) = &self.place {
            write!(f, "\n  at {place}")?;
        }
        if let Some(remedy) = &self.remedy {
            write!(f, "\n  help: {remedy}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// A remedy for an unknown name: the nearest known one, if any is near, and all of them.
pub fn did_you_mean<S: AsRef<str>>(given: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    if known.is_empty() {
        return "There are none to choose from.".into();
    }
    let given = given.to_lowercase();
    let nearest = known
        .iter()
        .map(|name| (strsim::damerau_levenshtein(&given, &name.to_lowercase()), name))
        .min_by_key(|(edits, _)| *edits)
        .filter(|(edits, _)| *edits <= given.len().div_ceil(3));
    let choices = format!("Choose from: {}.", known.join(", "));
    match nearest {
        Some((_, name)) => format!("Did you mean `{name}`? {choices}"),
        None => choices,
    }
}
