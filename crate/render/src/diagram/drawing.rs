//! The display list: what the diagram is made of, whether it goes to a canvas or to SVG.

/// A character's width in a monospaced font, as a share of its size.
const CHARACTER_WIDTH: f32 = 0.6;

macro_rules! inks {
    ($($ink:ident $name:literal $on_paper:literal $doc:literal;)*) => {
        /// A colour, by its job. The page's theme supplies the values.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Ink {
            $(#[doc = $doc] $ink,)*
        }

        impl Ink {
            /// Every ink, in the order of their discriminants.
            pub const ALL: &[Self] = &[$(Self::$ink,)*];

            /// Its name in a theme.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$ink => $name,)* }
            }

            /// Its CSS colour in an exported figure.
            pub const fn on_paper(self) -> &'static str {
                match self { $(Self::$ink => $on_paper,)* }
            }
        }
    };
}

inks! {
    Paper "paper" "#ffffff" "The background.";
    Rule "rule" "#d5d9de" "Grid lines and borders.";
    Muted "muted" "#5f6b78" "Scales, and lines that nobody drives.";
    Text "text" "#1b222b" "Labels.";
    Host "host" "#1463b8" "What the host drives.";
    Module "module" "#8a3fb8" "What the controller drives.";
    Busy "busy" "#a86400" "The busy flag, and warnings.";
    Good "good" "#1a7f37" "A limit that is kept.";
    Bad "bad" "#cf222e" "A broken limit, a lost write, or two outputs fighting.";
    Cursor "cursor" "#d9480f" "The time cursor.";
}

/// Which part of a text lies at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Its left end.
    Start,
    /// Its centre.
    Middle,
    /// Its right end.
    End,
}

/// How a path is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// Filled, at this opacity.
    Fill(f32),
    /// A line one CSS pixel wide.
    Line,
    /// The same, in dashes.
    Dashes,
}

/// Polylines that are painted together.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    points: Vec<[f32; 2]>,
    ends: Vec<usize>,
}

impl Path {
    /// Each polyline's points, in CSS pixels.
    pub fn polylines(&self) -> impl Iterator<Item = &[[f32; 2]]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.points[start..end])
    }

    /// Adds a polyline, joining it to the last one if it starts where that ended.
    fn push(&mut self, points: &[[f32; 2]], join: bool) {
        let joins = join && self.points.last() == points.first();
        if joins {
            self.ends.pop();
        }
        self.points.extend_from_slice(&points[usize::from(joins)..]);
        self.ends.push(self.points.len());
    }
}

/// One thing to paint.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Lines or areas of one colour.
    Path(Path, Paint, Ink),
    /// A line of monospaced text.
    Text {
        /// The words.
        text: String,
        /// Its anchor, at half its height.
        at: [f32; 2],
        /// Which part of it lies there.
        anchor: Anchor,
        /// The font's size.
        size: f32,
        /// Its colour.
        ink: Ink,
    },
}

/// A finished diagram, in CSS pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// Its width.
    pub width: f32,
    /// Its height.
    pub height: f32,
    /// What to paint, from the back to the front.
    pub shapes: Vec<Shape>,
}

/// Builds a [`Drawing`]. Within a layer, everything of one paint and ink becomes a single path, so
/// a canvas makes a few dozen calls to fill and stroke however much there is to show.
pub(super) struct Pen {
    shapes: Vec<Shape>,
    paths: Vec<(Path, Paint, Ink)>,
    texts: Vec<Shape>,
    /// Device pixels in a CSS pixel.
    density: f32,
}

impl Pen {
    pub fn new(density: f32) -> Self {
        Self { shapes: Vec::new(), paths: Vec::new(), texts: Vec::new(), density }
    }

    /// Ends a layer: its areas, then its lines, then its text. What follows covers it.
    pub fn next_layer(&mut self) {
        let (areas, lines): (Vec<_>, Vec<_>) =
            self.paths.drain(..).partition(|(_, paint, _)| matches!(paint, Paint::Fill(_)));
        self.shapes.extend(
            areas.into_iter().chain(lines).map(|(path, paint, ink)| Shape::Path(path, paint, ink)),
        );
        self.shapes.append(&mut self.texts);
    }

    pub fn finish(mut self, width: f32, height: f32) -> Drawing {
        self.next_layer();
        Drawing { width, height, shapes: self.shapes }
    }

    /// Paints a polyline. Its points move to where a line covers whole device pixels.
    pub fn path<const N: usize>(&mut self, points: [[f32; 2]; N], paint: Paint, ink: Ink) {
        let is_line = !matches!(paint, Paint::Fill(_));
        let (density, shift) =
            (self.density, if is_line { line_width(self.density) / 2.0 } else { 0.0 });
        let points =
            points.map(|point| point.map(|value| (value * density).floor() / density + shift));
        let index =
            self.paths.iter().position(|(_, p, i)| (*p, *i) == (paint, ink)).unwrap_or_else(|| {
                self.paths.push((Path::default(), paint, ink));
                self.paths.len() - 1
            });
        self.paths[index].0.push(&points, is_line);
    }

    pub fn line<const N: usize>(&mut self, points: [[f32; 2]; N], ink: Ink) {
        self.path(points, Paint::Line, ink);
    }

    pub fn area(
        &mut self,
        [left, right]: [f32; 2],
        [top, bottom]: [f32; 2],
        opacity: f32,
        ink: Ink,
    ) {
        self.path(
            [[left, top], [right, top], [right, bottom], [left, bottom]],
            Paint::Fill(opacity),
            ink,
        );
    }

    pub fn text(
        &mut self,
        text: impl Into<String>,
        at: [f32; 2],
        anchor: Anchor,
        size: f32,
        ink: Ink,
    ) {
        self.texts.push(Shape::Text { text: text.into(), at, anchor, size, ink });
    }

    /// Text on a patch of paper, which hides the lines of earlier layers.
    pub fn label(&mut self, text: String, [x, y]: [f32; 2], size: f32, ink: Ink) {
        let across = [x - 2.0, x + text_width(&text, size) + 2.0];
        self.area(across, [y - size / 2.0, y + size / 2.0], 1.0, Ink::Paper);
        self.text(text, [x, y], Anchor::Start, size, ink);
    }
}

/// The width of a line in CSS pixels: the whole number of device pixels that is nearest to one.
pub fn line_width(density: f32) -> f32 {
    density.round().max(1.0) / density
}

pub(super) fn text_width(text: &str, size: f32) -> f32 {
    text.chars().count() as f32 * size * CHARACTER_WIDTH
}

/// As much of `text` as fits in `width`, with an ellipsis, unless too little of it would be left.
pub(super) fn shortened(text: &str, size: f32, width: f32) -> Option<String> {
    let room = (width / (size * CHARACTER_WIDTH)) as usize;
    if text.chars().count() <= room {
        return Some(text.to_owned());
    }
    (room >= 7).then(|| text.chars().take(room - 1).collect::<String>().trim_end().to_owned() + "…")
}
