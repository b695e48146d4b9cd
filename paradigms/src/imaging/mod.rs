//! From potentials on the scalp to the activity of cortical regions.

mod anatomy;
mod artifacts;
mod cap;
mod collapse;
mod cortex;
mod head;
mod inverse;
mod power;
mod region_filter;
mod regions;
mod stage;
mod transfer;

pub(crate) use artifacts::blink;
pub(crate) use cap::Placement;
pub use cortex::{Cortex, View};
pub(crate) use head::Head;
pub use head::TEMPLATE_NOTICE;
pub use power::RegionPower;
pub use region_filter::RegionFilter;
pub use transfer::DonorAnatomy;
pub(crate) use transfer::{Projection, Transfer};

use std::sync::{Arc, Mutex};

use anatomy::Anatomy;
use collapse::Collapse;
use inverse::Method;
use stage::{Imaging, Output};
use synloop_core::{Result, StreamInfo, locked};

use crate::linalg::Matrix;
use crate::pipeline::{Calibrate, Fields, Learned, Recipe, Stage};

/// The node `sources`.
pub(crate) struct Sources {
    anatomy: Anatomy,
    cortex: Arc<Cortex>,
    method: Method,
    is_free: bool,
    collapse: Collapse,
    undoes_leakage: bool,
    block_s: f64,
    gives: Vec<Output>,
    /// The last one that was made, with its input. Training asks for the same many times.
    made: Mutex<Option<(StreamInfo, Imaging)>>,
}

impl Sources {
    /// Whether it solves for all regions together.
    fn parts_regions(&self) -> bool {
        self.undoes_leakage || matches!(self.method, Method::Fitted)
    }

    fn imaging(&self, stream: &StreamInfo) -> Result<Imaging> {
        let mut made = locked(&self.made);
        let is_same =
            |own: &StreamInfo| own.channels == stream.channels && own.rate_hz == stream.rate_hz;
        match &*made {
            Some((input, imaging)) if is_same(input) => Ok(imaging.clone()),
            _ => Ok(made.insert((stream.clone(), Imaging::new(self, stream)?)).1.clone()),
        }
    }
}

impl Recipe for Sources {
    fn read(fields: &mut Fields) -> Result<Self> {
        let (method, anatomy) = (Method::read(fields)?, Anatomy::read(fields)?);
        let words = fields
            .words("regions", &[anatomy.head.atlases.first().map_or("cortex", |own| &own.name)])?;
        let mut regions =
            regions::find(&words, &anatomy.head).map_err(|error| fields.at("regions", error))?;
        if let parts @ 1.. = fields.count("parts", 0, 0..=50_000)? {
            regions = regions::subdivide(&regions, parts, &anatomy.head);
        }
        let own = Self {
            cortex: Arc::new(Cortex { head: anatomy.head.clone(), regions }),
            is_free: fields.choice("orientation", &["fixed", "free"])? == "free",
            collapse: fields.pick("collapse", Collapse::ALL)?,
            undoes_leakage: fields.choice("leakage", &["kept", "corrected"])? == "corrected",
            block_s: fields.seconds("block", method.usual_block_s(), 0.0..=60.0)?,
            gives: Output::read(fields, &method)?,
            method,
            anatomy,
            made: Mutex::default(),
        };
        if own.parts_regions() && own.collapse != Collapse::Mean {
            return Err(fields
                .error("leakage can be corrected only between means")
                .remedy("Use `collapse: mean`."));
        }
        Ok(own)
    }

    fn build(&self, stream: &mut StreamInfo) -> Result<Box<dyn Stage>> {
        let imaging = self.imaging(stream)?;
        stream.channels.clone_from(&imaging.channels);
        Ok(Box::new(imaging))
    }

    fn learner(&self) -> Option<&dyn Calibrate> {
        self.method.learns().then_some(self)
    }

    fn wants_references(&self) -> bool {
        self.method.learns_maps()
    }

    fn cortex(&self) -> Option<&Cortex> {
        Some(&*self.cortex).filter(|_| self.gives.contains(&Output::Regions))
    }
}

impl Calibrate for Sources {
    fn learn(&self, stream: &StreamInfo, signal: &Matrix) -> Result<Learned> {
        self.imaging(stream)?.learn(&self.method, stream, signal)
    }
}

#[cfg(test)]
mod tests;
