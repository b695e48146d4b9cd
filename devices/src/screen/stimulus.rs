use synloop_core::{Error, Event, Result};

use crate::fields::{amount, choice, only, text};

/// Red, green, blue and opacity, as the screen is sent them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Colour(pub(super) [u8; 4]);

impl Colour {
    /// A colour as CSS writes it.
    pub fn parse(text: &str) -> Result<Self> {
        let unknown = |_| {
            Error::new(format!("unknown colour `{text}`"))
                .remedy("Give a CSS colour, such as `red` or, in quotes, \"#ff8000\".")
        };
        csscolorparser::parse(text).map(|colour| Self(colour.to_rgba8())).map_err(unknown)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Fixation,
    Circle,
    Square,
    Arrow,
    Gabor,
}

const SHAPES: [(&str, Shape); 5] = [
    ("fixation", Shape::Fixation),
    ("circle", Shape::Circle),
    ("square", Shape::Square),
    ("arrow", Shape::Arrow),
    ("gabor", Shape::Gabor),
];

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Subject {
    Text(String),
    Image(String),
    Shape(Shape),
}

/// All that decides a stimulus's pixels, wherever it is put.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Look {
    pub subject: Subject,
    /// The height of a line of text, or the width of anything else. An image keeps its pixels if it has none.
    pub size_deg: Option<f64>,
    pub colour: Colour,
    pub angle_deg: f64,
    pub cycles_per_deg: f64,
    pub contrast: f64,
    pub phase_deg: f64,
}

/// One thing on the screen.
#[derive(Debug, Clone, PartialEq)]
pub struct Stimulus {
    pub(super) look: Look,
    /// Rightwards and upwards from the centre.
    pub(super) position_deg: [f64; 2],
}

impl Stimulus {
    /// What a `show` event asks for.
    pub fn from_event(event: &Event) -> Result<Self> {
        let subjects = [
            text(event, "text").map(Subject::Text),
            text(event, "image").map(Subject::Image),
            choice(event, "shape", &SHAPES)?.map(Subject::Shape),
        ];
        let look = Look {
            subject: only(subjects, "`text`, `image` and `shape`")?,
            size_deg: event
                .get("size")
                .map(|_| amount(event, "size", 0.0, 0.01..=90.0))
                .transpose()?,
            colour: text(event, "color")
                .map_or(Ok(Colour([255; 4])), |colour| Colour::parse(&colour))?,
            angle_deg: event.amount("angle").unwrap_or(0.0),
            cycles_per_deg: amount(event, "frequency", 2.0, 0.0..=60.0)?,
            contrast: amount(event, "contrast", 1.0, 0.0..=1.0)?,
            phase_deg: event.amount("phase").unwrap_or(0.0),
        };
        Ok(Self {
            look,
            position_deg: [
                amount(event, "x", 0.0, -90.0..=90.0)?,
                amount(event, "y", 0.0, -90.0..=90.0)?,
            ],
        })
    }
}
