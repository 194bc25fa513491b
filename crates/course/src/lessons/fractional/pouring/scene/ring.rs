//! The ring: a track with straight near and far sides and round ends, seen from above and in front.
//!
//! Two bins stand on the near side: at place 1, on the right, the bin whose turn it is, and at place 0 the bin before
//! it. The others wait on the far side, where they look smaller. The ring turns towards the lower places.

use std::f64::consts::PI;

use evenkeel_scene::{Area, Colour, Path, Point, Stroke, motion::mix};

use super::{BACK, Painter, Stand};

/// The track is wide enough for the bins' names to be written on it.
const TRACK_WIDTH: f64 = 20.0;
/// The middle of the track is this far below the feet of the bins.
pub const TRACK_DROP: f64 = 13.0;

#[derive(Clone, Copy)]
pub struct Ring {
    count: usize,
    pub middle: f64,
    /// The floors of the two sides.
    near: f64,
    far: f64,
    /// Half the length of a straight side, and how far a round end reaches beyond it.
    straight: f64,
    bulge: f64,
    /// From one bin to the next.
    pub near_pitch: f64,
    far_pitch: f64,
    pub bin_width: f64,
    bin_height: f64,
    far_scale: f64,
}

/// Where a bin is, and the width that its name may have.
#[derive(Clone, Copy)]
pub struct Spot {
    pub area: Area,
    pub room: f64,
}

impl Ring {
    /// The far side, with its bins, lies between the top of `area` and `far_limit`.
    pub fn new(area: Area, far_limit: f64, count: usize, bin_height: f64) -> Self {
        let bin_width = (0.24 * area.width).min(0.21 * area.height);
        // A bin is already smaller where the track reaches furthest.
        let reach = (area.width - 0.75 * bin_width) / 2.0;
        let near_pitch = (2.4 * bin_width).min(1.05 * reach);
        let far_gaps = count.saturating_sub(3) as f64;
        let far_pitch = (0.55 * near_pitch).min(1.55 * reach / far_gaps.max(1.0));
        let straight = near_pitch.max(far_pitch * far_gaps) / 2.0;
        let far = far_limit - TRACK_DROP - TRACK_WIDTH / 2.0;
        Self {
            count,
            middle: area.centre().0,
            near: area.bottom(),
            far,
            straight,
            bulge: reach - straight,
            near_pitch,
            far_pitch,
            bin_width,
            bin_height,
            far_scale: ((far - area.y) / bin_height).clamp(0.1, 0.5),
        }
    }

    /// Roughly the length of a round end.
    fn bend(self) -> f64 {
        (self.near - self.far) + self.bulge
    }

    fn half_way_round(self) -> f64 {
        2.0 * self.straight + self.bend()
    }

    /// The point at this distance along the track, anticlockwise from the middle of the near side.
    fn point(self, distance: f64) -> Point {
        let half = self.half_way_round();
        let distance = (distance + half).rem_euclid(2.0 * half) - half;
        // The left half is the mirror image of the right.
        let (side, distance) = (distance.signum(), distance.abs());
        let angle = PI * ((distance - self.straight) / self.bend()).clamp(0.0, 1.0);
        let across = distance.min(half - distance).min(self.straight) + self.bulge * angle.sin();
        (self.middle + side * across, mix(self.near, self.far, (1.0 - angle.cos()) / 2.0))
    }

    fn distance_of(self, place: usize) -> f64 {
        match place {
            0 => -self.near_pitch / 2.0,
            1 => self.near_pitch / 2.0,
            _ if place >= self.count => 2.0 * self.half_way_round() - self.near_pitch / 2.0,
            _ => self.half_way_round() + self.far_pitch * (place as f64 - (self.count + 1) as f64 / 2.0),
        }
    }

    /// A bin at this place, or between two places. Place `count` is place 0 again.
    pub fn spot(self, place: f64) -> Spot {
        let [from, to] = [place.floor(), place.ceil()].map(|whole| self.distance_of(whole as usize));
        let (x, floor) = self.point(mix(from, to, place.fract()));
        let depth = (self.near - floor) / (self.near - self.far);
        let far_width = (self.far_scale * self.bin_width).min(0.7 * self.far_pitch);
        let width = mix(self.bin_width, far_width, depth);
        let area = Area::standing(x - width / 2.0, floor, width, self.bin_height * mix(1.0, self.far_scale, depth));
        Spot { area, room: mix(1.4 * self.bin_width, self.far_pitch - 2.0, depth) }
    }

    /// The spot of a bin of the ring, counted from 0, once the ring has turned by this many places.
    pub fn spot_after_turning(self, bin: usize, turned: f64) -> Spot {
        let place = (bin + 1) as f64 - turned;
        self.spot(if place < 0.0 { place + self.count as f64 } else { place })
    }

    /// The bins roll off the near side to the left, as a train that ends before it reaches `left`.
    pub fn spot_while_leaving(self, bin: usize, gone: f64, left: f64) -> Spot {
        let place = (bin + 1) as f64 - gone;
        if place >= 1.0 {
            return self.spot(place);
        }
        let Spot { area, room } = self.spot(place.max(0.0));
        let pitch = ((self.middle - self.near_pitch / 2.0 - left) / (self.count as f64 - 1.5)).min(self.near_pitch);
        let off = (1.0 - place).min(1.0);
        let area = area.narrowed(mix(area.width, 0.8 * pitch, off)).moved(pitch * place.min(0.0), 0.0);
        Spot { area, room: mix(room, room.min(pitch - 4.0), off) }
    }

    /// The middle of the track at this distance along it.
    fn on_track(self, distance: f64) -> Point {
        let (x, y) = self.point(distance);
        (x, y + TRACK_DROP)
    }
}

impl Painter<'_> {
    pub(super) fn draw_ring(&mut self) {
        const CHORDS: u32 = 120;
        let ring = self.layout.ring;
        let length = 2.0 * ring.half_way_round();
        let mut track =
            Path::through((0..CHORDS).map(|chord| ring.on_track(length * f64::from(chord) / f64::from(CHORDS))));
        track.close();
        let under = &mut self.picture.under;
        under.path(track, Stroke::new(Colour::Faint, TRACK_WIDTH));

        let mut arrows = Path::new();
        for (side, share) in [-1.0, 1.0].into_iter().flat_map(|side| [0.36, 0.5, 0.64].map(|share| (side, share))) {
            let distance = side * (ring.straight + share * ring.bend());
            let [tail, tip] = [8.0, -8.0].map(|along| ring.on_track(distance + along));
            arrows.lines([tail, tip]).head(tail, tip);
        }
        under.path(arrows, Stroke::new(Colour::Muted, 1.8));

        if let Stand::Ring { turned } = self.scene.stand {
            // The bins pass in front of the table as the ring turns.
            let stillness = (1.0 - 12.0 * (turned - turned.round()).abs()).max(0.0);
            self.draw_table(stillness);
        }
        // A bin is translucent, so that the line of the mean shows through it. The track and table must not.
        for bin in self.state.first_in_ring()..self.state.bins() {
            let area = self.spot(bin).area;
            self.picture.under.rect(area, Colour::Card);
        }
    }

    fn draw_table(&mut self, stillness: f64) {
        let ring = self.layout.ring;
        let width = ring.near_pitch - ring.bin_width - 10.0;
        let board =
            Area::new(ring.middle - width / 2.0, self.layout.table_top + 1.0, width, 0.02 * self.layout.all.height);
        let style = self.small_text().strong().coloured(BACK);
        let under = &mut self.picture.under;
        under.faded(0.6, |layer| layer.rect(board, Colour::Edge));
        if self.scene.shows_working && ring.count > 1 {
            under.faded(stillness, |layer| {
                let [from, to] = [0.35, -0.35].map(|share| (ring.middle + share * width, ring.near - 6.0));
                layer.arrow(from, from, to, Stroke::new(BACK, 2.0));
                layer.text_within(width + 12.0, (ring.middle, ring.near - 19.0), "back".into(), style);
            });
        }
    }
}
