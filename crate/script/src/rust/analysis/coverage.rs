//! Whether patterns match every value, by Maranget's algorithm: a value is missed when, for some
//! constructor of its first column, the rows that allow that constructor miss the rest.

use crate::rust::ast::Style;
use crate::rust::hir::{Pattern, PatternKind};
use crate::rust::types::{Head, Ty};
use crate::rust::{Checked, Compiler};
use crate::{Error, Span};

/// The problem is NP-hard, so the work is bounded.
const MOST_WORK: usize = 20_000_000;

/// Patterns that together must match every value of a type.
pub struct Covering {
    pub patterns: Vec<Pattern>,
    pub ty: Ty,
    pub span: Span,
    /// The `match` that they are the arms of, if they are.
    pub whole_match: Option<Span>,
}

/// Patterns still to be matched, the next one last. `None` matches anything.
type Row<'p> = Vec<Option<&'p Pattern>>;

#[derive(Clone, Copy)]
enum Constructor {
    Reference,
    Variant(usize),
    /// No pattern starts or ends inside it.
    Range(i128, i128),
    /// A slice of this length; the longest one stands for all that are longer too.
    Length(usize),
}

struct Search<'c, 'a> {
    cx: &'c mut Compiler<'a>,
    span: Span,
}

impl Covering {
    pub fn single(pattern: &Pattern) -> Self {
        Self {
            patterns: vec![pattern.clone()],
            ty: pattern.ty,
            span: pattern.span,
            whole_match: None,
        }
    }

    pub(super) fn check(&self, cx: &mut Compiler) -> Checked<()> {
        let rows = self.patterns.iter().map(|pattern| vec![Some(pattern)]).collect();
        let Some(missed) = Search { cx, span: self.span }.missed(rows, vec![self.ty])? else {
            return Ok(());
        };
        let example = crate::error::excerpt(&missed.concat());
        let Some(whole) = self.whole_match else {
            let error = Error::new(
                "pattern",
                self.span,
                format!("this pattern does not match `{example}`"),
            );
            return Err(error.help("use `if let`, or `let … else { … }`").into());
        };
        let before = cx.source[..whole.end - 1].trim_end();
        let comma = if before.ends_with([',', '{', '}']) { "" } else { "," };
        Err(Error::new(
            "pattern",
            self.span,
            format!("this `match` is not exhaustive: `{example}` is not covered"),
        )
        .help("add an arm for it, or `_ => …` for all the rest")
        .fix(Span::at(before.len()), format!("{comma} _ => todo!(),"))
        .into())
    }
}

impl Search<'_, '_> {
    /// An example of what `rows` miss: a value for each of `types`, the first last.
    fn missed(&mut self, rows: Vec<Row>, mut types: Vec<Ty>) -> Checked<Option<Vec<String>>> {
        self.spend(rows.len() * types.len())?;
        if rows.iter().any(|row| row.iter().all(|&pattern| is_wild(pattern))) {
            return Ok(None);
        }
        let Some(ty) = types.pop() else { return Ok(Some(Vec::new())) };
        let mut split = Vec::new();
        for mut row in rows {
            let first = row.pop().flatten();
            alternatives(first, &mut |head| split.push((head, row.clone())));
        }
        self.cx.descend(2, self.span)?;
        let missed = self.by_first_column(&split, ty, &types);
        self.cx.depth -= 2;
        missed
    }

    fn spend(&mut self, work: usize) -> Checked<()> {
        self.cx.pattern_work = self.cx.pattern_work.saturating_add(work + 1);
        if self.cx.pattern_work > MOST_WORK {
            return Err(Error::new(
                "limit",
                self.span,
                "these patterns are too many to check; add a `_` arm",
            )
            .into());
        }
        Ok(())
    }

    fn by_first_column(
        &mut self,
        rows: &[(Option<&Pattern>, Row)],
        ty: Ty,
        rest: &[Ty],
    ) -> Checked<Option<Vec<String>>> {
        let heads: Vec<_> = rows.iter().filter_map(|(head, _)| *head).collect();
        let all = self.constructors(ty, &heads)?;
        self.spend(all.as_ref().map_or(0, Vec::len).saturating_mul(rows.len()))?;
        let is_unused =
            |&constructor: &Constructor| !heads.iter().any(|head| allows(head, constructor));
        let unused = all.as_ref().map(|all| all.iter().copied().find(is_unused));
        let (Some(all), Some(None)) = (all, unused) else {
            // Only the rows that match anything here can match what no pattern names.
            let wild = rows
                .iter()
                .filter(|(head, _)| head.is_none())
                .map(|(_, row)| row.clone())
                .collect();
            let Some(mut example) = self.missed(wild, rest.to_vec())? else { return Ok(None) };
            example.push(match unused.flatten().filter(|_| !heads.is_empty()) {
                Some(constructor) => self
                    .parts(ty, constructor)
                    .map(|parts| self.spell(ty, constructor, vec!["_".to_owned(); parts.len()]))?,
                None => "_".to_owned(),
            });
            return Ok(Some(example));
        };
        for constructor in all {
            let parts = self.parts(ty, constructor)?;
            let allowed =
                rows.iter().filter(|(head, _)| head.is_none_or(|head| allows(head, constructor)));
            let rows = allowed.map(|(head, row)| {
                row.iter().copied().chain(open(*head, parts.len()).into_iter().rev()).collect()
            });
            if let Some(mut example) = self
                .missed(rows.collect(), rest.iter().chain(parts.iter().rev()).copied().collect())?
            {
                let fields = example.drain(example.len() - parts.len()..).rev().collect();
                example.push(self.spell(ty, constructor, fields));
                return Ok(Some(example));
            }
        }
        Ok(None)
    }

    /// Whether a variant holds a type without values, as `Err` does in a `Result<T, Infallible>`.
    fn is_impossible(&mut self, ty: Ty, variant: usize) -> bool {
        self.cx.fields(ty, variant).unwrap_or_default().into_iter().any(|field| {
            self.cx
                .adt_of(field)
                .is_some_and(|adt| self.cx.items.adts[adt].syntax.variants.is_empty())
        })
    }

    /// Every constructor of `ty`, told apart as finely as `heads` do; `None` if there is no end to them.
    fn constructors(&mut self, ty: Ty, heads: &[&Pattern]) -> Checked<Option<Vec<Constructor>>> {
        let ty = self.cx.types.shallow(ty);
        let ranges = match (self.cx.types.head(ty), self.cx.types.int(ty)) {
            (Head::Never, _) => return Ok(Some(Vec::new())),
            (Head::Ref { .. }, _) => return Ok(Some(vec![Constructor::Reference])),
            (Head::Tuple, _) => return Ok(Some(vec![Constructor::Variant(0)])),
            (Head::Adt(adt), _) => {
                let all = 0..self.cx.items.adts[adt].syntax.variants.len();
                let is_named = |at| heads.iter().any(|head| allows(head, Constructor::Variant(at)));
                let possible = all.filter(|&at| is_named(at) || !self.is_impossible(ty, at));
                return Ok(Some(possible.map(Constructor::Variant).collect()));
            }
            (Head::Array | Head::Slice, _) => {
                return Ok(Some(lengths(self.cx.types.length(ty), heads)));
            }
            (Head::Bool, _) => vec![(0, 0), (1, 1)],
            (Head::Char, _) => vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)],
            // rustc takes these to have no greatest value, since that depends on the machine.
            (Head::Number(_, true), Some(int)) => {
                vec![(int.min() - i128::from(int.signed), int.max() + 1)]
            }
            (_, Some(int)) => vec![(int.min(), int.max())],
            _ => return Ok(None),
        };
        let mut cuts = Vec::new();
        for head in heads {
            if let PatternKind::Range(start, end) = *head.kind {
                cuts.extend(start.into_iter().chain(end.map(|end| end + 1)));
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        let pieces = ranges.into_iter().flat_map(|(low, high)| {
            let inside = cuts.iter().copied().filter(move |&cut| low < cut && cut <= high);
            let starts = [low].into_iter().chain(inside.clone());
            starts
                .zip(inside.chain([high + 1]))
                .map(|(start, next)| Constructor::Range(start, next - 1))
        });
        Ok(Some(pieces.collect()))
    }

    fn parts(&mut self, ty: Ty, constructor: Constructor) -> Checked<Vec<Ty>> {
        Ok(match constructor {
            Constructor::Reference => vec![self.cx.types.inner(ty)],
            Constructor::Variant(variant) => self.cx.fields(ty, variant)?,
            Constructor::Range(..) => Vec::new(),
            Constructor::Length(length) => vec![self.cx.types.inner(ty); length],
        })
    }

    fn spell(&self, ty: Ty, constructor: Constructor, parts: Vec<String>) -> String {
        let list = parts.join(", ");
        match (constructor, self.cx.adt_of(ty)) {
            (Constructor::Reference, _) => format!("&{list}"),
            (Constructor::Length(_), _) => format!("[{list}]"),
            (Constructor::Range(start, end), _) if start == end => self.number(ty, start),
            (Constructor::Range(start, end), _) => {
                format!("{}..={}", self.number(ty, start), self.number(ty, end))
            }
            (Constructor::Variant(_), None) => format!("({list})"),
            (Constructor::Variant(variant), Some(adt)) => {
                let (adt, is_generic) =
                    (self.cx.items.adts[adt].syntax, !self.cx.types.arguments(ty).is_empty());
                let variant = &adt.variants[variant];
                let owner = if adt.is_enum && !is_generic {
                    format!("{}::", adt.name.text)
                } else {
                    String::new()
                };
                let fields = match variant.style {
                    Style::Unit => String::new(),
                    Style::Tuple => format!("({list})"),
                    Style::Named => " { .. }".to_owned(),
                };
                format!("{owner}{}{fields}", variant.name.text)
            }
        }
    }

    fn number(&self, ty: Ty, value: i128) -> String {
        match (self.cx.types.shallow(ty), self.cx.types.int(ty)) {
            (_, Some(int)) if value >= int.max() && int.bits > 8 => {
                format!("{}::MAX", self.cx.show(ty))
            }
            (_, Some(int)) if value <= int.min() && int.signed => {
                format!("{}::MIN", self.cx.show(ty))
            }
            (Ty::BOOL, _) => (value != 0).to_string(),
            (Ty::CHAR, _) => format!("{:?}", char::from_u32(value as u32).unwrap_or_default()),
            _ => value.to_string(),
        }
    }
}

fn is_wild(pattern: Option<&Pattern>) -> bool {
    pattern.is_none_or(|pattern| {
        matches!(*pattern.kind, PatternKind::Wild | PatternKind::Bind { inner: None, .. })
    })
}

/// Visits each alternative of a pattern, without its bindings.
fn alternatives<'p>(pattern: Option<&'p Pattern>, visit: &mut impl FnMut(Option<&'p Pattern>)) {
    match pattern.map(|pattern| &*pattern.kind) {
        None | Some(PatternKind::Wild) => visit(None),
        Some(PatternKind::Bind { inner, .. }) => alternatives(inner.as_ref(), visit),
        Some(PatternKind::Or(cases)) => {
            cases.iter().for_each(|case| alternatives(Some(case), visit))
        }
        Some(_) => visit(pattern),
    }
}

fn allows(head: &Pattern, constructor: Constructor) -> bool {
    match (&*head.kind, constructor) {
        (PatternKind::Deref(_), _) => true,
        (&PatternKind::Record { variant, .. }, Constructor::Variant(wanted)) => variant == wanted,
        (&PatternKind::Range(start, end), Constructor::Range(low, _)) => {
            start.is_none_or(|start| start <= low) && end.is_none_or(|end| low <= end)
        }
        (PatternKind::Slice { before, rest, after }, Constructor::Length(length)) => {
            before.len() + after.len() == length
                || rest.is_some() && before.len() + after.len() < length
        }
        _ => false,
    }
}

/// The patterns for the `count` parts of what `head` matches.
fn open(head: Option<&Pattern>, count: usize) -> Row<'_> {
    let mut parts = vec![None; count];
    let mut set = |index: usize, pattern| parts[index] = Some(pattern);
    match head.map(|head| &*head.kind) {
        Some(PatternKind::Deref(inner)) => set(0, inner),
        Some(PatternKind::Record { fields, .. }) => {
            fields.iter().for_each(|(index, field)| set(*index, field))
        }
        Some(PatternKind::Slice { before, after, .. }) => {
            (0..)
                .zip(before)
                .chain((count - after.len()..).zip(after))
                .for_each(|(index, element)| set(index, element));
        }
        _ => {}
    }
    parts
}

/// The lengths that slice patterns can tell apart.
fn lengths(array: Option<u64>, heads: &[&Pattern]) -> Vec<Constructor> {
    let (mut prefix, mut suffix, mut past_fixed) = (0, 0, 0);
    for head in heads {
        match &*head.kind {
            PatternKind::Slice { before, rest: None, .. } => {
                past_fixed = past_fixed.max(before.len() + 1)
            }
            PatternKind::Slice { before, after, .. } => {
                (prefix, suffix) = (prefix.max(before.len()), suffix.max(after.len()))
            }
            _ => {}
        }
    }
    let longest = past_fixed.max(prefix + suffix);
    match array {
        Some(length) => vec![Constructor::Length(length.min(longest as u64) as usize)],
        None => (0..=longest).map(Constructor::Length).collect(),
    }
}
