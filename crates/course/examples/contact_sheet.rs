//! Draws frames of a lesson's animation side by side, as one SVG. `scripts/contact-sheet` runs it.

use std::{collections::HashMap, error::Error, fmt::Write, fs};

use clap::Parser;
use evenkeel_course::story::{Pacer, Story};
use evenkeel_import::link::Link;
use evenkeel_scene::{
    Anchor, Colour, Face, Fill, Label, Layer, Outline, Path, Picture, Shape, Text, View, motion::Reel, picture::wrapped,
};
use itertools::Itertools;

const THEME: &str = include_str!("../../../www/css/theme.css");
const GAP: f64 = 8.0;
const LINE_HEIGHT: f64 = 17.0;
const MOST_FLAWS: usize = 25;

#[derive(Parser)]
struct Options {
    /// A link, such as '#/folding?weights=8+7+6+5&k=2'.
    link: String,
    /// The SVG file to write.
    file: String,
    /// The steps to draw, such as 0,3-5,last. Without this, they are only listed.
    #[arg(long, value_delimiter = ',')]
    steps: Vec<String>,
    /// How many frames to draw of each beat. With 0, only the end of each step.
    #[arg(long, default_value_t = 2)]
    frames: usize,
    #[arg(long, default_value_t = 900.0)]
    width: f64,
    #[arg(long, default_value_t = 440.0)]
    height: f64,
    #[arg(long)]
    dark: bool,
    /// Leaves the narration out.
    #[arg(long)]
    silent: bool,
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    let link = Link::parse(&options.link).0;
    let lesson = evenkeel_course::at(link.route.name()).ok_or("no lesson has this route")?;
    let values = lesson.input_of(&link);
    let story = lesson.tell(lesson.record_any(&values)?, &values);
    let view = View { width: options.width, height: options.height, pointer: None };
    if options.steps.is_empty() {
        list(&story, view);
        return Ok(());
    }

    let mut frames = Vec::new();
    for range in &options.steps {
        let range = range.replace("last", &(story.steps() - 1).to_string());
        let (first, last) = range.split_once('-').unwrap_or((&range, &range));
        for step in first.parse()?..=last.parse::<usize>()?.min(story.steps() - 1) {
            let reel = Reel::new(story.clip(step), view);
            let words = if options.silent { String::new() } else { story.step(step).narration };
            if options.frames == 0 {
                frames.push((story.picture(step, view), format!("{step}. {words}")));
            }
            for (beat, frame) in (0..reel.clip.beats.len()).cartesian_product(1..=options.frames) {
                let progress = frame as f64 / options.frames as f64;
                frames.push((reel.frame_of(beat, progress), format!("{step}, beat {beat}, {progress:.2}. {words}")));
            }
        }
    }
    Ok(fs::write(&options.file, sheet(&frames, view, options.dark))?)
}

/// Prints each step with the time at which Play reaches it, and then the flaws of the motion.
fn list(story: &Story, view: View) {
    let mut pacer = Pacer::default();
    let mut seconds = 0.0;
    for (index, step) in story.iter().enumerate() {
        println!("{index} at {seconds:.0} s [{}] {}", step.line.name, step.narration);
        seconds += pacer.timing(&step).seconds();
    }
    println!("Play takes {seconds:.0} s.");
    let flaws_of = |step| Reel::new(story.clip(step), view).flaws().into_iter().map(move |flaw| (step, flaw));
    for (step, flaw) in (0..story.steps()).flat_map(flaws_of).take(MOST_FLAWS) {
        println!("FLAW step {step}, {flaw}");
    }
}

fn sheet(frames: &[(Picture, String)], view: View, is_dark: bool) -> String {
    const SHEET_WIDTH: f64 = 1900.0;
    let columns = ((SHEET_WIDTH / view.width) as usize).clamp(1, frames.len().max(1));
    let lines = if view.is_narrow() { 4 } else { 2 };
    let (across, down) = (view.width + GAP, view.height + LINE_HEIGHT * lines as f64 + 2.0 * GAP);
    let (width, height) = (across * columns as f64, down * frames.len().div_ceil(columns) as f64);
    let mut svg = Svg { text: String::new(), colours: colours(is_dark) };
    svg.add(format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         stroke-linejoin='round'><pattern id='hatch' width='6' height='6' patternUnits='userSpaceOnUse' \
         patternTransform='rotate(45)'><path d='M3 0V6' stroke='#1c2430' stroke-opacity='0.3' stroke-width='2'/>\
         </pattern><rect width='100%' height='100%' fill='{}'/>",
        svg.colour(Colour::Faint)
    ));
    for (place, (picture, words)) in frames.iter().enumerate() {
        let (x, y) = (across * (place % columns) as f64, down * (place / columns) as f64);
        svg.add(format!("<g transform='translate({x} {y})'>"));
        svg.add(format!("<rect width='{}' height='{}' fill='{}'/>", view.width, view.height, svg.colour(Colour::Card)));
        svg.picture(picture);
        for (row, text) in wrapped(words, 1.2 * view.width, Text::BODY).into_iter().take(lines).enumerate() {
            let at = (2.0, view.height + LINE_HEIGHT * (row as f64 + 0.7));
            svg.label(&Label { at, text, style: Text::BODY.start() }, 1.0, 0.0);
        }
        svg.add("</g>".into());
    }
    svg.text + "</svg>"
}

/// The site's colours, by the `var(--name)` that stands for each.
fn colours(is_dark: bool) -> HashMap<String, String> {
    let entry = |line: &str| {
        let (name, value) = line.trim().split_once(": ")?;
        let mut forms = value.split('#').skip(1).filter_map(|form| form.split([')', ';']).next());
        let form = if is_dark { forms.last() } else { forms.next() }?;
        Some((format!("var({name})"), format!("#{form}")))
    };
    THEME.lines().filter_map(entry).collect()
}

struct Svg {
    text: String,
    colours: HashMap<String, String>,
}

impl Svg {
    fn add(&mut self, element: String) {
        let _ = writeln!(self.text, "{element}");
    }

    fn colour(&self, colour: Colour) -> &str {
        &self.colours[colour.css()]
    }

    fn picture(&mut self, picture: &Picture) {
        self.layer(&picture.under);
        for piece in &picture.pieces {
            self.shape(Path::through(piece.polygon()).close(), piece.look(), piece.alpha());
            if let Some(lettering) = piece.lettering() {
                let label = Label { at: piece.area.centre(), text: piece.label.clone(), style: lettering.style() };
                self.label(&label, piece.alpha(), if lettering.is_upright { -90.0 } else { 0.0 });
            }
        }
        self.layer(&picture.over);
    }

    fn layer(&mut self, layer: &Layer) {
        for mark in &layer.marks {
            match &mark.shape {
                Shape::Rect(area, fill) => {
                    self.shape(Path::through(Outline::Block.polygon(*area)).close(), *fill, mark.opacity);
                }
                Shape::Path(path, fill) => self.shape(path, *fill, mark.opacity),
                Shape::Label(label) => self.label(label, mark.opacity, 0.0),
            }
        }
    }

    fn shape(&mut self, path: &Path, fill: Fill, opacity: f64) {
        let start = format!("<path d='{}' opacity='{opacity}'", path.as_str());
        let inside = fill.colour.map_or("none", |colour| self.colour(colour));
        let outline = fill.outline.map_or(String::new(), |stroke| {
            let (colour, dashes) = (self.colour(stroke.colour), stroke.dash.pattern().iter().join(" "));
            format!("stroke='{colour}' stroke-width='{}' stroke-dasharray='{dashes}'", stroke.width)
        });
        self.add(format!("{start} fill='{inside}' fill-opacity='{}' {outline}/>", fill.opacity));
        if fill.is_hatched {
            self.add(format!("{start} fill='url(#hatch)'/>"));
        }
    }

    fn label(&mut self, Label { at: (x, y), text, style }: &Label, opacity: f64, degrees: f64) {
        let anchor = match style.anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        self.add(format!(
            "<text transform='translate({x} {y}) rotate({degrees})' dy='0.35em' text-anchor='{anchor}' font-size='{}' \
             font-family='{}' font-weight='{}' fill='{}' opacity='{opacity}' stroke='{}' stroke-width='3' \
             paint-order='stroke'>{}</text>",
            style.size,
            if style.face == Face::Title { "serif" } else { "Inter, sans-serif" },
            style.face.weight(),
            self.colour(style.colour),
            if style.has_halo { self.colour(Colour::Card) } else { "none" },
            text.replace('&', "&amp;").replace('<', "&lt;"),
        ));
    }
}
