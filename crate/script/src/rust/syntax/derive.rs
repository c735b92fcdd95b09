//! The `impl`s that `#[derive]` stands for, which tuples have too.
//!
//! They are seldom parsed: the code generator copies, compares and prints a value by itself
//! wherever all of its parts are derived.

use std::sync::Arc;

use super::fragment;
use crate::rust::ast::{
    Adt, Bounds, Deferred, Impl, Item, Members, Name, Path, Root, Segment, Style, Type, TypeKind,
    Visibility,
};

type Writer = fn(&[Form]) -> String;

/// Each trait, and its method if it has one to write.
const TRAITS: [(&str, Option<(&str, Writer)>); 9] = [
    ("Clone", Some(("clone", clone))),
    ("Copy", None),
    ("Debug", Some(("fmt", debug))),
    ("Default", Some(("default", default))),
    ("Hash", None),
    ("PartialEq", Some(("eq", equal))),
    ("Eq", None),
    ("PartialOrd", Some(("partial_cmp", partial_order))),
    ("Ord", Some(("cmp", order))),
];

const LONGEST_TUPLE: usize = 12;

pub fn names() -> impl Iterator<Item = &'static str> {
    TRAITS.iter().map(|row| row.0)
}

/// A variant, a struct or a tuple.
struct Form {
    /// Empty for a tuple.
    path: String,
    name: String,
    style: Style,
    fields: Vec<String>,
    is_default: bool,
}

pub fn for_adt(adt: &Arc<Deferred<Adt>>, derive: &Name) -> Option<Item> {
    let row = TRAITS.iter().find(|row| row.0 == derive.text)?;
    let (for_header, for_body, derive) = (Arc::clone(adt), Arc::clone(adt), derive.clone());
    Some(item(&adt.name.text, row, move || header(&for_header, derive), move || forms(&for_body)))
}

pub fn for_tuples() -> impl Iterator<Item = Item> {
    let of_length = |length: usize| {
        TRAITS.iter().filter(|row| row.0 != "Copy").map(move |row| {
            let header = move || {
                let parts = |bound| (0..length).map(|at| format!("T{at}{bound},")).collect();
                let [declared, used]: [String; 2] =
                    [format!(": {}", row.0), String::new()].map(parts);
                fragment::impl_header(&format!("impl<{declared}> {} for ({used}) {{}}", row.0))
            };
            let forms = move || {
                let (path, name) = Default::default();
                let fields = (0..length).map(|at| at.to_string()).collect();
                vec![Form { path, name, style: Style::Tuple, fields, is_default: true }]
            };
            item(&format!("({length}"), row, header, forms)
        })
    };
    (0..=LONGEST_TUPLE).flat_map(of_length)
}

fn item(
    subject: &str,
    &(name, method): &(&'static str, Option<(&str, Writer)>),
    header: impl FnOnce() -> Impl + Send + 'static,
    forms: impl FnOnce() -> Vec<Form> + Send + 'static,
) -> Item {
    let named = |text| Name::new(text, Default::default());
    let function = method.map(|(name, write)| {
        Deferred::new(named(name), Visibility::Public, move || fragment::function(&write(&forms())))
    });
    let members = Members { functions: function.into_iter().collect(), ..Members::default() };
    Item::Impl(Deferred::new(named(subject), Visibility::Public, header), name, members)
}

fn header(adt: &Deferred<Adt>, derive: Name) -> Impl {
    let (mut generics, implements) = (adt.generics.clone(), Path::single(Root::Library, derive));
    let mut segment = Segment { name: adt.name.clone(), ..Segment::default() };
    segment.lifetimes.clone_from(&generics.lifetimes);
    for parameter in &generics.parameters {
        let ty = Type::named(parameter.name.clone());
        let bounds = Bounds { traits: vec![implements.clone()], ..Bounds::default() };
        generics.bounds.extend(parameter.ty.is_none().then(|| (ty.clone(), bounds)));
        segment.arguments.push(ty);
    }
    let span = adt.name.span;
    let kind = TypeKind::Path(Path { root: Root::Here, segments: vec![segment], span });
    Impl { generics, subject: Type { kind, span }, implements: Some(implements), is_derived: true }
}

fn forms(adt: &Adt) -> Vec<Form> {
    let forms = adt.variants.iter().map(|variant| Form {
        path: if adt.is_enum {
            format!("Self::r#{}", variant.name.text)
        } else {
            "Self".to_owned()
        },
        name: variant.name.text.clone(),
        style: variant.style,
        fields: variant.fields.iter().map(|field| field.name.text.clone()).collect(),
        is_default: variant.is_default || !adt.is_enum,
    });
    forms.collect()
}

impl Form {
    fn each(&self, text: impl Fn(usize) -> String) -> String {
        (0..self.fields.len()).map(text).collect()
    }

    /// As a value or a pattern, with this for each field.
    fn with(&self, part: impl Fn(usize) -> String) -> String {
        if self.path.is_empty() {
            return format!("({})", self.each(|at| part(at) + ","));
        }
        let raw = if self.style == Style::Named { "r#" } else { "" };
        let fields = self.each(|at| format!("{raw}{}: {},", self.fields[at], part(at)));
        format!("{} {{ {fields} }}", self.path)
    }
}

/// A `match` on `self`, whose fields are `__a0` and so on.
fn on_one(forms: &[Form], body: impl Fn(&Form) -> String) -> String {
    let arm =
        |form: &Form| format!("{} => {},", form.with(|at| format!("ref __a{at}")), body(form));
    format!("match *self {{ {} }}", forms.iter().map(arm).collect::<String>())
}

/// The same on `self` and `__other`, whose fields are `__b0` and so on.
fn on_two(forms: &[Form], body: impl Fn(&Form) -> String, otherwise: &str) -> String {
    let arm = |form: &Form| {
        let [a, b] = ["a", "b"].map(|side| form.with(|at| format!("__{side}{at}")));
        format!("({a}, {b}) => {{ {} }}", body(form))
    };
    format!(
        "match (self, __other) {{ {} _ => {otherwise} }}",
        forms.iter().map(arm).collect::<String>()
    )
}

fn clone(forms: &[Form]) -> String {
    let body =
        on_one(forms, |form| form.with(|at| format!("::core::clone::Clone::clone(__a{at})")));
    format!("fn clone(&self) -> Self {{ {body} }}")
}

fn default(forms: &[Form]) -> String {
    let chosen = forms.iter().find(|form| form.is_default);
    let body = chosen.map(|form| form.with(|_| "::core::default::Default::default()".to_owned()));
    format!("fn default() -> Self {{ {} }}", body.unwrap_or_default())
}

fn debug(forms: &[Form]) -> String {
    let body = on_one(forms, |Form { name, fields, style, .. }| {
        let each = |text: &dyn Fn(usize) -> String| (0..fields.len()).map(text).collect::<String>();
        match style {
            _ if fields.is_empty() && name.is_empty() => "__f.pad(\"()\")".to_owned(),
            _ if fields.is_empty() => format!("__f.write_str({name:?})"),
            Style::Named => {
                let calls = each(&|at| format!(".field({:?}, &__a{at})", fields[at]));
                format!("__f.debug_struct({name:?}){calls}.finish()")
            }
            _ => format!(
                "__f.debug_tuple({name:?}){}.finish()",
                each(&|at| format!(".field(&__a{at})"))
            ),
        }
    });
    format!(
        "fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{ {body} }}"
    )
}

fn equal(forms: &[Form]) -> String {
    let body =
        on_two(forms, |form| form.each(|at| format!("*__a{at} == *__b{at} && ")) + "true", "false");
    format!("fn eq(&self, __other: &Self) -> bool {{ {body} }}")
}

fn partial_order(forms: &[Form]) -> String {
    let same = "::core::option::Option::Some(::core::cmp::Ordering::Equal)";
    let body = ordering(forms, "::core::cmp::PartialOrd::partial_cmp", same);
    format!(
        "fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {{ {body} }}"
    )
}

fn order(forms: &[Form]) -> String {
    let body = ordering(forms, "::core::cmp::Ord::cmp", "::core::cmp::Ordering::Equal");
    format!("fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {{ {body} }}")
}

fn ordering(forms: &[Form], compare: &str, same: &str) -> String {
    let field = |at| {
        format!("match {compare}(__a{at}, __b{at}) {{ {same} => {{}} __order => return __order }}")
    };
    let tags =
        format!("{compare}(&::core::intrinsics::tag(self), &::core::intrinsics::tag(__other))");
    on_two(forms, |form| form.each(field) + same, &tags)
}
