//! How text, lines and shapes look. A style is a plain value, so a scene may name its own:
//! `const BOUND: Stroke = Stroke::new(Colour::Good, 1.5).dashed(Dash::Long);`

/// Each has a light and a dark form in `www/css/theme.css`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Colour {
    /// Text, and lines that matter.
    Ink,
    /// Text that matters less.
    Muted,
    /// Outlines and axes.
    Edge,
    /// The faintest line that can be seen.
    Faint,
    /// A quiet background.
    Wash,
    /// The background of the scene.
    Card,
    /// What this step is about.
    Focus,
    FocusWash,
    Good,
    GoodWash,
    Bad,
    /// Text on an item's colour, which is light in both themes.
    OnItem,
    /// One of eight colours for items; see [`colour`].
    Item(u8),
    /// One of eight deeper colours for the lines and bars of a chart, also fit for text.
    Series(u8),
    // A scale from heavy to light.
    Red,
    Orange,
    Yellow,
    Green,
}

const PALETTE_SIZE: usize = 8;

/// The colour of the item with this index.
pub const fn colour(index: usize) -> Colour {
    Colour::Item((index % PALETTE_SIZE) as u8)
}

impl Colour {
    /// The colour as CSS.
    pub fn css(self) -> &'static str {
        const ITEMS: [&str; PALETTE_SIZE] =
            ["var(--c0)", "var(--c1)", "var(--c2)", "var(--c3)", "var(--c4)", "var(--c5)", "var(--c6)", "var(--c7)"];
        const SERIES: [&str; PALETTE_SIZE] =
            ["var(--s0)", "var(--s1)", "var(--s2)", "var(--s3)", "var(--s4)", "var(--s5)", "var(--s6)", "var(--s7)"];
        match self {
            Self::Ink => "var(--ink)",
            Self::Muted => "var(--muted)",
            Self::Edge => "var(--edge)",
            Self::Faint => "var(--line)",
            Self::Wash => "var(--wash)",
            Self::Card => "var(--card)",
            Self::Focus => "var(--focus)",
            Self::FocusWash => "var(--focus-wash)",
            Self::Good => "var(--accent)",
            Self::GoodWash => "var(--accent-fill)",
            Self::Bad => "var(--bad)",
            Self::OnItem => "var(--on-item)",
            Self::Item(index) => ITEMS[usize::from(index) % PALETTE_SIZE],
            Self::Series(index) => SERIES[usize::from(index) % PALETTE_SIZE],
            Self::Red => "var(--red)",
            Self::Orange => "var(--orange)",
            Self::Yellow => "var(--yellow)",
            Self::Green => "var(--green)",
        }
    }

    /// The colour of text that can be read on this one.
    pub fn lettering(self) -> Self {
        match self {
            Self::Item(_) | Self::Red | Self::Orange | Self::Yellow | Self::Green => Self::OnItem,
            Self::Faint | Self::Wash | Self::Card | Self::FocusWash | Self::GoodWash => Self::Ink,
            _ => Self::Card,
        }
    }
}

/// Which part of a text is placed at its position, like SVG's `text-anchor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Regular,
    /// A piece's label.
    Medium,
    Strong,
    /// A bold serif.
    Title,
}

impl Face {
    /// The CSS `font-weight`.
    pub fn weight(self) -> &'static str {
        match self {
            Self::Regular => "400",
            Self::Medium => "550",
            Self::Strong => "650",
            Self::Title => "700",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Text {
    pub size: f64,
    pub face: Face,
    pub colour: Colour,
    pub anchor: Anchor,
    /// A rim in the background's colour, which keeps text legible over lines.
    pub has_halo: bool,
}

impl Text {
    pub const BODY: Self =
        Self { size: 13.0, face: Face::Regular, colour: Colour::Ink, anchor: Anchor::Middle, has_halo: false };
    pub const SMALL: Self = Self::BODY.sized(11.0);
    pub const TITLE: Self = Self { face: Face::Title, ..Self::BODY.sized(17.0) };

    pub const fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub const fn strong(self) -> Self {
        Self { face: Face::Strong, ..self }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub const fn muted(self) -> Self {
        self.coloured(Colour::Muted)
    }

    pub const fn focus(self) -> Self {
        self.coloured(Colour::Focus)
    }

    pub const fn good(self) -> Self {
        self.coloured(Colour::Good)
    }

    pub const fn bad(self) -> Self {
        self.coloured(Colour::Bad)
    }

    pub const fn start(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    pub const fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    pub const fn halo(self) -> Self {
        Self { has_halo: true, ..self }
    }

    pub fn width(self, text: &str) -> f64 {
        /// How much wider than a digit a bold serif capital is, as a share of the size.
        const WIDER_CAPITAL: f64 = 0.22;
        let capitals = if self.face == Face::Title { text.bytes().filter(u8::is_ascii_uppercase).count() } else { 0 };
        text_width(text, self.size) + capitals as f64 * WIDER_CAPITAL * self.size
    }
}

/// A generous estimate: the page uses whatever font the device has.
pub fn text_width(text: &str, size: f64) -> f64 {
    const WIDTH_OF_A_DIGIT: f64 = 0.62;
    text.chars().count() as f64 * size * WIDTH_OF_A_DIGIT
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dots,
    Short,
    Long,
    Mixed,
}

impl Dash {
    /// The lengths drawn and skipped, in turn.
    pub fn pattern(self) -> &'static [f64] {
        match self {
            Self::Solid => &[],
            Self::Dots => &[2.0, 3.0],
            Self::Short => &[5.0, 4.0],
            Self::Long => &[9.0, 4.0],
            Self::Mixed => &[10.0, 3.0, 2.0, 3.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
}

impl Stroke {
    pub const AXIS: Self = Self::new(Colour::Edge, 1.0);
    pub const DIVIDER: Self = Self::new(Colour::Faint, 1.0);
    pub const GUIDE: Self = Self::AXIS.dashed(Dash::Dots);
    /// A level to reach: a mean, a bound or a capacity.
    pub const TARGET: Self = Self::new(Colour::Ink, 1.2).dashed(Dash::Short);
    pub const BRACKET: Self = Self::new(Colour::Ink, 1.3);
    pub const ARROW: Self = Self::new(Colour::Focus, 2.0);
    pub const WEAK_ARROW: Self = Self::new(Colour::Muted, 1.2);
    /// Outlines the values that this step's result is computed from.
    pub const SOURCE: Self = Self::new(Colour::Focus, 1.3);

    pub const fn new(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: Dash::Solid }
    }

    pub const fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}

/// The inside and the outline of a shape. A [`Colour`] or a [`Stroke`] converts into one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill {
    pub colour: Option<Colour>,
    /// The opacity of the inside. The outline is not affected.
    pub opacity: f64,
    pub outline: Option<Stroke>,
    pub is_hatched: bool,
}

impl Fill {
    pub const NONE: Self = Self { colour: None, opacity: 1.0, outline: None, is_hatched: false };
    pub const WASH: Self = Self::solid(Colour::Wash);
    pub const GOOD: Self = Self::solid(Colour::GoodWash);
    /// An empty container, such as a bin.
    pub const BOX: Self = Self::WASH.outlined(Stroke::AXIS);
    /// Where something was, or will be.
    pub const VACANT: Self = Self::NONE.outlined(Stroke::GUIDE);
    /// A translucent highlight over a range.
    pub const BAND: Self = Self::solid(Colour::Focus).translucent(0.18);
    /// A frame round what this step is about.
    pub const CURSOR: Self = Self::NONE.outlined(Stroke::new(Colour::Focus, 2.5));

    pub const fn solid(colour: Colour) -> Self {
        Self { colour: Some(colour), ..Self::NONE }
    }

    pub const fn translucent(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub const fn outlined(self, stroke: Stroke) -> Self {
        Self { outline: Some(stroke), ..self }
    }

    pub const fn hatched(self) -> Self {
        Self { is_hatched: true, ..self }
    }
}

impl From<Colour> for Fill {
    fn from(colour: Colour) -> Self {
        Self::solid(colour)
    }
}

impl From<Stroke> for Fill {
    fn from(stroke: Stroke) -> Self {
        Self::NONE.outlined(stroke)
    }
}
