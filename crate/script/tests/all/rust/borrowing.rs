//! Random programs whose types are right, and whose borrows may or may not be.

use fastrand::Rng;

const PRELUDE: &str = "\
#[derive(Debug, Clone)] struct T(u8);
#[derive(Debug)] struct P { n: u8, t: T, a: [u8; 3] }
#[derive(Debug)] struct H<'a> { m: &'a mut u8, r: &'a u8 }
#[derive(Debug)] struct G<'a>(&'a u8);
impl Drop for G<'_> { fn drop(&mut self) { println!(\"drop {}\", self.0); } }
impl P { fn get(&self) -> &u8 { &self.n } fn get_mut(&mut self) -> &mut u8 { &mut self.n } fn set(&mut self, n: u8) { self.n = n; } }
impl<'a> H<'a> { fn short(&self) -> &u8 { self.r } fn long(&self) -> &'a u8 { self.r } fn keep(&mut self, r: &'a u8) { self.r = r; } }
fn first<'a>(a: &'a u8, _: &u8) -> &'a u8 { a }
fn either<'a>(a: &'a u8, b: &'a u8) -> &'a u8 { if a < b { a } else { b } }
fn same<X>(x: X) -> X { x }
fn each(a: &[u8], mut f: impl FnMut(&u8)) { for x in a { f(x); } }
";

/// Each type is a letter, and `%X` in a form is a value of that type, `@X` a place and `$X` a variable.
const TYPES: [(char, &str, &[&str], &[&str]); 14] = [
    (
        'N',
        "u8",
        &["*$R", "*$M", "@P.n", "@A[1]", "$Q.n", "*$H.m", "$S[0]"],
        &["7u8", "@N", "@N", "*(%R)", "@T.0", "$C()", "(%N ^ %N)"],
    ),
    ('T', "T", &["@P.t", "$Q.t"], &["T(%N)", "@T", "@T.clone()"]),
    ('P', "P", &["(*$Q)"], &["P { n: 1, t: %T, a: [4, 5, 6] }", "$P", "P { n: %N, ..$P }"]),
    ('A', "[u8; 3]", &["@P.a"], &["[1u8, 2, 3]", "@A"]),
    (
        'R',
        "&u8",
        &["$H.r"],
        &[
            "&@N",
            "&@N",
            "@R",
            "&9u8",
            "@P.get()",
            "first(%R, %R)",
            "either(%R, %R)",
            "same::<&u8>(%R)",
            "$H.short()",
            "$H.long()",
            "(%O).unwrap_or(&8)",
            "&@T.0",
            "&same(3u8)",
            "$G.0",
            "@A.iter().max().unwrap()",
        ],
    ),
    (
        'M',
        "&mut u8",
        &[],
        &["&mut @N", "&mut @N", "$M", "@P.get_mut()", "same($M)", "@A.iter_mut().next().unwrap()"],
    ),
    ('Q', "&mut P", &[], &["&mut @P", "$Q"]),
    ('S', "&mut [u8]", &[], &["&mut @A", "&mut @A[..2]", "$S", "@A.split_at_mut(1).1"]),
    (
        'O',
        "Option<&u8>",
        &[],
        &[
            "Some::<&u8>(%R)",
            "$O",
            "@A.first()",
            "$I.next()",
            "%O.map(|x| either(x, %R))",
            "%O.filter(|x| **x > %N)",
        ],
    ),
    ('U', "Option<T>", &[], &["Some(%T)", "$U", "$U.take()"]),
    ('H', "H", &[], &["H { m: %M, r: %R }", "$H"]),
    ('G', "G", &[], &["G(%R)", "$G"]),
    (
        'I',
        "",
        &[],
        &["@A.iter()", "@A.iter().rev()", "@A.iter().chain(%O)", "@A.iter().map(|x| first(x, %R))"],
    ),
    ('C', "", &[], &["|| %N", "|| { @N = 5; %N }", "move || %N", "|| { ; 2u8 }"]),
];

/// `;` alone is a statement, and `=X` declares a variable for the rest of the form.
const STATEMENTS: [&str; 24] = [
    "@N = %N;",
    "@N ^= %N;",
    "@R = %R;",
    "$M = %M;",
    "@T = %T;",
    "$O = %O;",
    "@P.set(%N);",
    "$H.keep(%R);",
    "drop(%T);",
    "drop($G);",
    "core::mem::swap::<u8>(%M, %M);",
    "core::mem::swap(&mut $R, &mut @R);",
    "{ ; ; ; }",
    "if %N > 4 { ; ; } else { ; }",
    "for _ in 0..2 { ; ; }",
    "for =R in @A.iter() { ; }",
    "for =M in @A.iter_mut() { ; if %N > 4 { break; } }",
    "if let Some(=R) = (%O) { ; ; }",
    "match $U { Some(=T) if %N > 4 => { ; } _ => {} }",
    "if let Some(T(ref mut =M)) = $U { ; ; }",
    "if let P { n: =M, a: [_, .., =M], .. } = (%Q) { ; ; }",
    "each(&@A, |=R| { ; });",
    "@A.iter().for_each(|=R| { ; });",
    "$S.swap(0, $S.len() - 1);",
];

struct Generator {
    rng: Rng,
    variables: Vec<(char, String)>,
    count: usize,
    depth: usize,
}

/// A script whose last line is all that differs from seed to seed.
pub fn program(seed: u64) -> String {
    let mut it = Generator { rng: Rng::with_seed(seed), variables: Vec::new(), count: 0, depth: 0 };
    let start = "let mut n = 1u8; let mut m = 6u8; let mut p = P { n: 2, t: T(3), a: [4, 5, 6] };";
    it.variables
        .extend([('N', "n"), ('N', "m"), ('P', "p")].map(|(ty, name)| (ty, name.to_owned())));
    if it.rng.u8(..4) > 0 {
        let body: Vec<_> = (0..it.rng.u8(3..8)).map(|_| it.statement()).collect();
        return format!("{PRELUDE}{start} {} {}", body.join(" "), it.print());
    }
    it.variables
        .extend([('R', "r"), ('Q', "q"), ('H', "h")].map(|(ty, name)| (ty, name.to_owned())));
    let [a, b, c, d] = [(); 4].map(|()| ["'a", "'a", "'b"][it.rng.usize(..3)]);
    let bound = ["", ": 'a"][it.rng.usize(..2)];
    let signature =
        format!("fn f<'a, 'b{bound}>(mut r: &{a} u8, q: &{b} mut P, mut h: H<{c}>) -> &{d} u8");
    let (first, second) = (it.statement(), it.statement());
    let result = it.fill("if %N > 4 { return %R; } ; %R").unwrap_or("r".to_owned());
    let call = "println!(\"{}\", f(&3, &mut p, H { m: &mut n, r: &m }));";
    format!("{PRELUDE}{signature} {{ {start} {first} {second} {result} }} {start} {call}")
}

impl Generator {
    fn statement(&mut self) -> String {
        loop {
            let form = STATEMENTS[self.rng.usize(..STATEMENTS.len())];
            let statement = match self.rng.u8(..10) {
                _ if self.depth > 3 => Some(self.print()),
                0..4 => self.declaration(),
                4..6 => Some(self.print()),
                _ => self.fill(form),
            };
            if let Some(statement) = statement {
                return statement;
            }
        }
    }

    fn declaration(&mut self) -> Option<String> {
        let (ty, written, ..) = TYPES[self.rng.usize(..TYPES.len())];
        let (value, name) = (self.value(ty)?, self.declare(ty));
        let is_inferred = written.is_empty() || "TPMQUHG".contains(ty) && self.rng.bool();
        let annotation = if is_inferred { String::new() } else { format!(": {written}") };
        Some(match self.rng.u8(..8) {
            0 => format!("let mut {name}{annotation}; {name} = {value};"),
            _ => format!("let mut {name}{annotation} = {value};"),
        })
    }

    fn declare(&mut self, ty: char) -> String {
        self.count += 1;
        let name = format!("{}{}", ty.to_ascii_lowercase(), self.count);
        self.variables.push((ty, name.clone()));
        name
    }

    /// Uses one of the latest variables, which keeps its borrows alive.
    fn print(&mut self) -> String {
        let (ty, name) = &self.variables
            [self.rng.usize(self.variables.len().saturating_sub(4)..self.variables.len())];
        let call = match ty {
            'I' => ".next()",
            'C' => "()",
            _ => "",
        };
        format!("println!(\"{{:?}}\", {name}{call});")
    }

    fn variable(&mut self, ty: char) -> Option<String> {
        let all: Vec<_> = self.variables.iter().filter(|it| it.0 == ty).collect();
        self.rng.choice(all).map(|it| it.1.clone())
    }

    fn value(&mut self, ty: char) -> Option<String> {
        let forms = TYPES.iter().find(|row| row.0 == ty)?.3;
        let count = if self.depth > 4 { 1 } else { forms.len() };
        (0..4).find_map(|_| {
            let form = forms[self.rng.usize(..count)];
            self.fill(form)
        })
    }

    fn place(&mut self, ty: char) -> Option<String> {
        let form = self.rng.choice(TYPES.iter().find(|row| row.0 == ty)?.2)?;
        self.fill(form).filter(|_| self.rng.u8(..3) > 0).or_else(|| self.variable(ty))
    }

    fn fill(&mut self, form: &str) -> Option<String> {
        let outer = self.variables.len();
        self.depth += 1;
        let (mut text, mut rest, mut declared) = (Some(String::new()), form, Vec::new());
        while let Some(first) = rest.chars().next() {
            let ty = rest[1..].chars().next().filter(char::is_ascii_uppercase);
            let (part, length) = match (first, ty) {
                ('%', Some(ty)) => (self.value(ty), 2),
                ('@', Some(ty)) => (self.place(ty), 2),
                ('$', Some(ty)) => (self.variable(ty), 2),
                ('=', Some(ty)) => {
                    let name = self.declare(ty);
                    declared.extend(self.variables.pop());
                    (Some(name), 2)
                }
                (' ', _) if rest.starts_with(" ;") => {
                    self.variables.append(&mut declared);
                    (Some(format!(" {}", self.statement())), 2)
                }
                _ => (Some(first.to_string()), 1),
            };
            if first == '}' {
                self.variables.truncate(outer);
            }
            text = text.zip(part).map(|(text, part)| text + &part);
            rest = &rest[length..];
        }
        self.variables.truncate(outer);
        self.depth -= 1;
        text
    }
}
