use std::f64::consts::PI;

use super::*;
use crate::{Area, Picture, Piece, Profile, Text, View, colour};

const VIEW: View = View { width: 400.0, height: 300.0, pointer: None };

fn block(number: usize, x: f64, height: f64) -> Piece {
    Piece::new((0, number), Area::standing(x, 200.0, 20.0, height), colour(0), String::new())
}

fn picture(pieces: impl IntoIterator<Item = Piece>) -> Picture {
    Picture { pieces: pieces.into_iter().collect(), ..Picture::default() }
}

fn reel(from: Picture, to: Picture) -> Reel {
    let [before, beat] = [from, to].map(|picture| Beat::to(1.0, move |_| picture.clone()));
    Reel::new(Clip { before: Some(before), beats: vec![beat] }, VIEW)
}

fn staircase() -> Picture {
    picture((0..3).map(|place| block(place, 100.0 + 20.0 * place as f64, 60.0 - 20.0 * place as f64)))
}

#[test]
fn a_half_turn_is_rigid_where_a_reversal_passes_through_itself() {
    let mut turned = staircase();
    turned.turn_over(|_| true);
    let mut reversed = turned.clone();
    for piece in &mut turned.pieces {
        *piece = piece.clone().in_group(0).turning(PI);
    }
    let turning = reel(staircase(), turned);
    assert_eq!(turning.flaws(), [""; 0]);
    let span = |frame: Picture| {
        let [first, last] = [0, 2].map(|place| frame.pieces[place].area.centre());
        (first.0 - last.0).hypot(first.1 - last.1)
    };
    for tenths in 0..=10 {
        assert!((span(turning.frame(f64::from(tenths) / 10.0)) - span(staircase())).abs() < 1e-9);
    }
    assert_eq!(turning.frame(0.5).pieces[0].angle, PI / 2.0);

    reversed.pieces.reverse();
    assert!(reel(staircase(), reversed).flaws()[0].contains("passes through"));
}

#[test]
fn a_piece_that_goes_over_clears_what_a_straight_one_hits() {
    let from = picture([block(0, 0.0, 40.0), block(1, 100.0, 80.0)]);
    let to = |piece: Piece| picture([piece, block(1, 100.0, 80.0)]);
    assert_eq!(reel(from.clone(), to(block(0, 200.0, 40.0))).flaws().len(), 1);
    assert_eq!(reel(from.clone(), to(block(0, 200.0, 40.0).over(110.0))).flaws(), [""; 0]);
    assert!(reel(from, to(block(0, 200.0, 40.0).over(20.0))).flaws()[0].contains("leaves the view"));
}

#[test]
fn slopes_collide_only_where_they_are_filled() {
    let slope = |number, y: f64, edges: [(f64, f64); 2]| {
        let piece = Piece::new((0, number), Area::new(0.0, y, 100.0, 100.0), colour(0), String::new());
        piece.shaped(Profile::new(edges))
    };
    let pair = |y| picture([slope(0, 150.0, [(0.0, 1.0), (1.0, 1.0)]), slope(1, y, [(0.0, 0.0), (0.0, 1.0)])]);
    assert_eq!(reel(pair(0.0), pair(150.0)).flaws(), [""; 0]);
    assert_eq!(reel(pair(0.0), pair(160.0)).flaws().len(), 1);
}

#[test]
fn a_label_gives_way_to_a_piece_but_not_in_a_beat_that_draws_itself() {
    let scene = |x| {
        let mut picture = picture([block(0, x, 20.0)]);
        picture.under.text((150.0, 190.0), "on the way", Text::BODY);
        picture.under.text((150.0, 20.0), "far away", Text::BODY);
        picture
    };
    let tweened = reel(scene(0.0), scene(280.0));
    assert_eq!(tweened.flaws(), [""; 0]);
    assert_eq!(tweened.frame(0.5).under.marks.iter().map(|mark| mark.opacity).collect::<Vec<_>>(), [0.0, 1.0]);

    let beats = vec![Beat::drawn(1.0, move |_, progress| scene(280.0 * progress))];
    assert!(Reel::new(Clip { before: None, beats }, VIEW).flaws()[0].contains("crosses “on the way”"));
}

#[test]
fn pieces_come_and_go_and_wait_for_their_turn() {
    let origin = Area::new(1.0, 2.0, 3.0, 4.0);
    let from = picture([block(0, 0.0, 20.0), block(1, 50.0, 20.0)]);
    let to = picture([block(1, 90.0, 20.0).during(0.5, 1.0), block(2, 150.0, 20.0), block(3, 200.0, 20.0)]);
    let mut with_origin = to.clone();
    with_origin.pieces[2].origin = Some(origin);
    let early = Tween::new(from.clone(), with_origin).frame(1e-6);
    let [leaving, waiting, new, arriving] = &early.pieces[..] else { panic!("{early:?}") };
    assert!(leaving.opacity > 0.99 && new.opacity < 0.01);
    assert_eq!(waiting.area.x, 50.0);
    assert!((arriving.area.x - origin.x).abs() < 0.01 && arriving.opacity == 1.0);

    let tween = Tween::new(from.clone(), to.clone());
    assert_eq!([tween.frame(0.0), tween.frame(1.0)], [from, to]);
    assert_eq!(tween.frame(0.5).pieces.len(), 3);
}

#[test]
fn a_frame_is_the_same_whatever_was_shown_before_it() {
    let beats = [100.0, 200.0, 0.0].map(|x| Beat::to(0.5, move |_| picture([block(0, x, 20.0)])));
    let clip = Clip { before: None, beats: beats.into() };
    let times = (0..=15).map(|tenths| f64::from(tenths) / 10.0);
    let [forwards, backwards] = [(); 2].map(|()| Reel::new(clip.clone(), VIEW));
    let mut rewound: Vec<Picture> = times.clone().rev().map(|time| backwards.frame(time)).collect();
    rewound.reverse();
    assert_eq!(times.map(|time| forwards.frame(time)).collect::<Vec<_>>(), rewound);
    assert_eq!(forwards.still(0.6).pieces[0].area.x, 200.0);
}
