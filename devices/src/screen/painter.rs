//! Puts a picture together from sprites that were drawn ahead of time.

use synloop_core::{Error, Result};
use tiny_skia::{Pixmap, PixmapMut, PixmapPaint, Transform};

use super::Screen;
use super::sprites::Sprites;
use super::stimulus::{Look, Stimulus};

/// Past this, a sprite is drawn when it is needed, and its lateness shows as a dropped frame.
const MAX_KEPT_BYTES: usize = 1 << 30;

pub(super) struct Painter {
    pub size_px: [u32; 2],
    background: [u8; 4],
    photodiode_px: usize,
    pub photodiode_lit: bool,
    sprites: Sprites,
    kept: Vec<(Look, Pixmap)>,
    kept_bytes: usize,
}

impl Painter {
    pub fn new(screen: &Screen, size_px: [u32; 2], monitor_width_px: u32) -> Self {
        // The scale at the screen's centre serves for all of it.
        let px_per_deg =
            f64::from(monitor_width_px) / screen.width_m * screen.distance_m * 1_f64.to_radians();
        let [red, green, blue, _] = screen.background.0;
        Self {
            size_px,
            background: [red, green, blue, 255],
            photodiode_px: (screen.photodiode_deg.unwrap_or(0.0) * px_per_deg).round() as usize,
            photodiode_lit: false,
            sprites: Sprites::new(px_per_deg, size_px[0], screen.folder.clone()),
            kept: Vec::new(),
            kept_bytes: 0,
        }
    }

    pub fn px_per_deg(&self) -> f64 {
        self.sprites.px_per_deg
    }

    /// Draws a stimulus for later, unless that has been done, and says where it is kept.
    pub fn prepare(&mut self, stimulus: &Stimulus) -> Result<usize> {
        if let Some(at) = self.kept.iter().position(|(look, _)| *look == stimulus.look) {
            return Ok(at);
        }
        if self.kept_bytes > MAX_KEPT_BYTES {
            self.kept_bytes -= self.kept.pop().map_or(0, |(_, sprite)| sprite.data().len());
        }
        let sprite = self.sprites.draw(&stimulus.look)?;
        self.kept_bytes += sprite.data().len();
        self.kept.push((stimulus.look.clone(), sprite));
        Ok(self.kept.len() - 1)
    }

    /// Later stimuli lie over earlier ones.
    pub fn paint(&mut self, stimuli: &[Stimulus], frame: &mut [u8]) -> Result<()> {
        let [width, height] = self.size_px;
        frame.as_chunks_mut().0.fill(self.background);
        let mut picture = PixmapMut::from_bytes(frame, width, height)
            .ok_or_else(|| Error::new("the window has no size"))?;
        for stimulus in stimuli {
            let at = self.prepare(stimulus)?;
            let (sprite, [x, y]) = (
                &self.kept[at].1,
                stimulus
                    .position_deg
                    .map(|degrees| (degrees * self.sprites.px_per_deg).round() as i32),
            );
            let (left, top) = (
                (width / 2) as i32 + x - sprite.width() as i32 / 2,
                (height / 2) as i32 - y - sprite.height() as i32 / 2,
            );
            picture.draw_pixmap(
                left,
                top,
                sprite.as_ref(),
                &PixmapPaint::default(),
                Transform::identity(),
                None,
            );
        }
        let level = if self.photodiode_lit { 255 } else { 0 };
        for row in frame.as_chunks_mut().0.chunks_mut(width as usize).take(self.photodiode_px) {
            row.iter_mut()
                .take(self.photodiode_px)
                .for_each(|pixel| *pixel = [level, level, level, 255]);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use synloop_core::{Event, Kind, Time, Value};

    use super::*;

    const SIDE: usize = 400;

    /// The red of each pixel. 1000 pixels in 0.5 m, seen from 1.146 m, make 40 to the degree.
    fn paint(fields: &[(&str, Value)], folder: &std::path::Path) -> Result<Vec<Vec<u8>>> {
        let screen = Screen {
            width_m: 0.5,
            distance_m: 0.02 / 1_f64.to_radians(),
            folder: folder.into(),
            ..Screen::default()
        };
        let event =
            fields.iter().fold(Event::new(Time::ZERO, Kind::On, "show"), |event, (key, value)| {
                event.with(*key, value.clone())
            });
        let mut frame = vec![0; 4 * SIDE * SIDE];
        Painter::new(&screen, [SIDE as u32; 2], 1000)
            .paint(&[Stimulus::from_event(&event)?], &mut frame)?;
        Ok(frame.chunks(4 * SIDE).map(|row| row.iter().step_by(4).copied().collect()).collect())
    }

    /// The first and last column and row that are mostly white.
    fn bounds(picture: &[Vec<u8>]) -> [usize; 4] {
        let lit: Vec<_> = (0..SIDE * SIDE)
            .map(|at| [at % SIDE, at / SIDE])
            .filter(|[x, y]| picture[*y][*x] > 200)
            .collect();
        let along = |axis: usize| lit.iter().map(move |place| place[axis]);
        [along(0).min(), along(0).max(), along(1).min(), along(1).max()].map(Option::unwrap)
    }

    #[test]
    fn shapes_and_images_have_their_size_and_place_in_degrees() {
        let folder = tempfile::tempdir().unwrap();
        image::RgbImage::from_pixel(20, 10, image::Rgb([255; 3]))
            .save(folder.path().join("white.png"))
            .unwrap();
        let place = [("size", 2.0.into()), ("x", 1.0.into()), ("y", 2.0.into())];
        let bounds_of = |subject: &[(&str, Value)]| {
            bounds(&paint(&[subject, &place].concat(), folder.path()).unwrap())
        };
        assert_eq!(bounds_of(&[("shape", "square".into())]), [200, 279, 80, 159]);
        assert_eq!(bounds_of(&[("image", "white.png".into())]), [200, 279, 100, 139]);
        assert_eq!(
            bounds_of(&[("image", "white.png".into()), ("angle", 90.0.into())]),
            [220, 259, 80, 159]
        );
    }

    #[test]
    fn a_gabor_follows_its_formula() {
        let fields = [
            ("shape", "gabor".into()),
            ("size", 6.0.into()),
            ("frequency", 1.0.into()),
            ("contrast", 0.5.into()),
            ("angle", 90.0.into()),
        ];
        for (row, pixels) in paint(&fields, "".as_ref()).unwrap().iter().enumerate() {
            let y_deg = (row as f64 - 199.5) / 40.0;
            let expected =
                128.0 + 63.5 * (std::f64::consts::TAU * y_deg).cos() * (-y_deg * y_deg / 2.0).exp();
            assert!((f64::from(pixels[200]) - expected).abs() < 2.0, "row {row}");
        }
    }

    #[test]
    fn text_is_centred_and_a_missing_glyph_is_an_error() {
        let [left, right, top, bottom] =
            bounds(&paint(&[("text", "HΩЖH".into())], "".as_ref()).unwrap());
        assert!(
            (left + right).abs_diff(399) <= 2
                && (top + bottom).abs_diff(399) <= 4
                && (27..33).contains(&(bottom - top)),
            "{left} {right} {top} {bottom}"
        );
        assert!(
            paint(&[("text", "\u{10FFFD}".into())], "".as_ref())
                .unwrap_err()
                .cause()
                .contains("no font")
        );
    }
}
