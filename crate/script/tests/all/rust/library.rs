//! Has rustc check the library's types and borrows, by offering it as `core` itself.
//!
//! That takes unstable attributes, which are added here so that the library needs none.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// How each item that the language knows begins, and rustc's name for it.
const LANGUAGE_ITEMS: [(&str, &str); 30] = [
    ("pub trait Sized {", "\"sized\""),
    ("pub trait Copy:", "\"copy\""),
    ("pub trait Clone:", "\"clone\""),
    ("pub trait Sync {", "\"sync\""),
    ("pub struct PhantomData<", "\"phantom_data\""),
    ("pub trait $Trait<R = Self>", "stringify!($method)"),
    ("pub trait $Assign<R = Self>", "stringify!($assign)"),
    ("pub trait Neg {", "\"neg\""),
    ("pub trait Not {", "\"not\""),
    ("pub trait Index<", "\"index\""),
    ("pub trait IndexMut<", "\"index_mut\""),
    ("pub trait Deref {", "\"deref\""),
    ("type Target: ?Sized;", "\"deref_target\""),
    ("pub trait DerefMut:", "\"deref_mut\""),
    ("pub trait Drop {", "\"drop\""),
    ("pub trait PartialEq<", "\"eq\""),
    ("pub trait PartialOrd<", "\"partial_ord\""),
    ("fn into_iter(self) -> Self::IntoIter;", "\"into_iter\""),
    ("fn next(&mut self) -> Option<Self::Item>;", "\"next\""),
    ("None,\n    Some(T),", "\"None\""),
    ("Some(T),\n}", "\"Some\""),
    ("Ok(T),\n    Err(E),", "\"Continue\""),
    ("Err(E),\n}", "\"Break\""),
    ("fn branch(self) -> Result<Self::Output, Self::Residual>;", "\"branch\""),
    ("fn from_residual(residual: R) -> Self;", "\"from_residual\""),
    ("pub struct Range<", "\"Range\""),
    ("pub struct RangeFrom<", "\"RangeFrom\""),
    ("pub struct RangeTo<", "\"RangeTo\""),
    ("pub struct RangeFull", "\"RangeFull\""),
    ("pub const fn new(start: T, end: T)", "\"range_inclusive_new\""),
];

/// What rustc needs to be other than it is.
const CHANGES: [(&str, &str); 6] = [
    ("fn to_bits(self) -> $U {", "const fn to_bits(self) -> $U { return 1;"),
    ("fn from_bits(bits: $U) -> Self {", "const fn from_bits(bits: $U) -> Self { return 1.0;"),
    ("pub trait Sized {", "pub trait Sized: MetaSized {"),
    (
        "pub trait FnOnce<A> {\n    type Output;",
        "#[lang = \"fn_once\"] #[rustc_paren_sugar] pub trait FnOnce<A: crate::compiler::Tuple> {
        #[lang = \"fn_once_output\"] type Output; extern \"rust-call\" fn call_once(self, a: A) -> Self::Output;",
    ),
    (
        "pub trait FnMut<A>: FnOnce<A> {",
        "#[lang = \"fn_mut\"] #[rustc_paren_sugar] pub trait FnMut<A: crate::compiler::Tuple>: FnOnce<A> {
        extern \"rust-call\" fn call_mut(&mut self, a: A) -> Self::Output;",
    ),
    (
        "pub trait Fn<A>: FnMut<A> {",
        "#[lang = \"fn\"] #[rustc_paren_sugar] pub trait Fn<A: crate::compiler::Tuple>: FnMut<A> {
        extern \"rust-call\" fn call(&self, a: A) -> Self::Output;",
    ),
];

/// The `impl` of one derived trait for the type that `declaration` begins, without its work.
fn derived(name: &str, declaration: &str) -> String {
    let named = declaration.split_once("struct ").or(declaration.split_once("enum ")).unwrap().1;
    let end = named.find(|c: char| !c.is_alphanumeric()).unwrap();
    let (ty, rest) = named.split_at(end);
    let list = rest.strip_prefix('<').map_or("", |rest| rest.split_once('>').unwrap().0);
    let (mut declared, mut used) = (String::new(), String::new());
    for parameter in list.split_terminator(", ").map(|it| it.split(" = ").next().unwrap()) {
        let is_type = !parameter.starts_with(['\'', 'c']);
        declared +=
            &if is_type { format!("{parameter}: {name},") } else { format!("{parameter},") };
        used.extend([parameter.trim_start_matches("const ").split(':').next().unwrap(), ","]);
    }
    let method = match name {
        "Clone" => "fn clone(&self) -> Self { loop {} }",
        "Debug" => "fn fmt(&self, _: &mut Formatter<'_>) -> Formatted { loop {} }",
        "Default" => "fn default() -> Self { loop {} }",
        "PartialEq" => "fn eq(&self, _: &Self) -> bool { loop {} }",
        "PartialOrd" => {
            "fn partial_cmp(&self, _: &Self) -> Option<crate::cmp::Ordering> { loop {} }"
        }
        "Ord" => "fn cmp(&self, _: &Self) -> crate::cmp::Ordering { loop {} }",
        _ => "",
    };
    format!("impl<{declared}> {name} for {ty}<{used}> {{ {method} }}\n")
}

fn gathered(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("library/{name}.rs"));
    let (text, mut all) = (fs::read_to_string(path).unwrap(), String::new());
    let lines: Vec<_> = text.lines().collect();
    for (at, line) in lines.iter().enumerate() {
        let declared = line.trim().trim_start_matches("pub ").strip_prefix("mod ");
        if let Some(inner) = declared.and_then(|it| it.strip_suffix(';')) {
            all +=
                &format!("#[macro_use] {} {{\n{}}}\n", line.trim_end_matches(';'), gathered(inner));
        } else if let Some(list) = line.trim().strip_prefix("#[derive(") {
            let declaration = lines[at..].iter().find(|it| !it.trim().starts_with('#')).unwrap();
            all.extend(list.trim_end_matches(")]").split(", ").map(|it| derived(it, declaration)));
        } else {
            all.extend([line, "\n"]);
        }
    }
    all
}

#[test]
fn rustc_accepts_the_library() {
    let mut source = gathered("core");
    for (start, name) in LANGUAGE_ITEMS {
        assert!(source.contains(start), "{start}");
        source = source.replacen(start, &format!("#[lang = {name}] {start}"), 1);
    }
    // The VM can run any of the library for a constant, so `const` says only what scripts may call there.
    let source = source.replace("const fn ", "fn ");
    let source = CHANGES.iter().fold(source, |source, (old, new)| source.replacen(old, new, 1));
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("library.rs");
    fs::write(&file, [include_str!("../../library/compiler.rs"), &source].concat()).unwrap();
    let checked = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .env("RUSTC_BOOTSTRAP", "1")
        .args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "-Awarnings"])
        .args(["--error-format=short", "--out-dir", env!("CARGO_TARGET_TMPDIR")])
        .arg(file)
        .output()
        .unwrap();
    assert!(checked.status.success(), "{}", String::from_utf8_lossy(&checked.stderr));
}
