//! The regions of a `sources` node, for tables and pictures.

use std::sync::Arc;

use super::head::Head;
use super::regions::Region;
use crate::electrodes::Position;

/// A head with the regions that are imaged. They are the node's first channels.
pub struct Cortex {
    pub(super) head: Arc<Head>,
    pub(super) regions: Vec<Region>,
}

/// One hemisphere from one side, unfolded.
#[non_exhaustive]
pub struct View {
    /// Which.
    pub caption: &'static str,
    /// From the top: the source that is seen in each pixel, if any.
    pub rows: Vec<Vec<Option<usize>>>,
}

impl Cortex {
    /// The template head, with no regions.
    pub fn template() -> synloop_core::Result<Self> {
        Ok(Self { head: Head::template()?, regions: Vec::new() })
    }

    /// The corners of each triangle of its surface, which are sources.
    pub fn triangles(&self) -> &[[usize; 3]] {
        &self.head.triangles
    }

    /// The centre of the region, or else the electrode, that a channel of this label stands for.
    pub fn place(&self, label: &str) -> Option<[f64; 3]> {
        let centre = |own: &Region| {
            own.sources.iter().map(|at| self.head.positions[*at]).sum::<Position>()
                / own.sources.len() as f64
        };
        let electrode = || {
            let name = synloop_core::Channel::new(label, "").electrode();
            Some(
                self.head.electrode_positions
                    [self.head.electrodes.iter().position(|own| *own == name)?],
            )
        };
        self.regions
            .iter()
            .find(|own| own.name == label)
            .map(centre)
            .or_else(electrode)
            .map(Into::into)
    }

    /// The head's name.
    pub fn head(&self) -> &str {
        &self.head.name
    }

    /// Each region's name, with the numbers of its sources. Those of the left hemisphere come first.
    pub fn regions(&self) -> impl ExactSizeIterator<Item = (&str, &[usize])> {
        self.regions.iter().map(|own| (&*own.name, &*own.sources))
    }

    /// Where each source is, in metres.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        self.head.positions.iter().map(|own| (*own).into())
    }

    /// Both hemispheres from outside and from inside, each so many pixels wide.
    pub fn views(&self, width: usize) -> [View; 4] {
        [
            ("Left, outside", true, -1.0),
            ("Right, outside", false, 1.0),
            ("Left, inside", true, 1.0),
            ("Right, inside", false, -1.0),
        ]
        .map(|(caption, is_left, side)| View { caption, rows: self.draw(is_left, side, width) })
    }

    /// `side` is the sign of x towards the viewer.
    fn draw(&self, is_left: bool, side: f64, width: usize) -> Vec<Vec<Option<usize>>> {
        let (points, own) = (self.head.unfolded(), self.head.hemisphere(is_left));
        let seen =
            |at: usize| Position::new(side * points[at].y, -points[at].z, side * points[at].x);
        let (low, high) =
            own.clone().map(seen).fold((seen(own.start), seen(own.start)), |(low, high), own| {
                (low.inf(&own), high.sup(&own))
            });
        let (size, height) = (high - low, width * 7 / 10);
        let scale = (width as f64 / size.x).min(height as f64 / size.y);
        let mut pixels = vec![(f64::MIN, None); width * height];
        for triangle in self.head.triangles.iter().filter(|corners| own.contains(&corners[0])) {
            let [a, b, c] = triangle.map(|at| (seen(at) - low) * scale);
            let (least, most, area) =
                (a.inf(&b).inf(&c), a.sup(&b).sup(&c), (b - a).cross(&(c - a)).z);
            for y in least.y as usize..height.min(most.y.ceil() as usize) {
                for x in least.x as usize..width.min(most.x.ceil() as usize) {
                    let middle = Position::new(x as f64 + 0.5, y as f64 + 0.5, 0.0);
                    let share = |from: Position, to: Position| {
                        (from - middle).cross(&(to - middle)).z / area
                    };
                    let shares = Position::new(share(b, c), share(c, a), share(a, b));
                    let depth = shares.dot(&Position::new(a.z, b.z, c.z));
                    if shares.min() >= -1e-9 && depth > pixels[y * width + x].0 {
                        pixels[y * width + x] = (depth, Some(triangle[shares.imax()]));
                    }
                }
            }
        }
        pixels.chunks(width.max(1)).map(|row| row.iter().map(|own| own.1).collect()).collect()
    }
}
