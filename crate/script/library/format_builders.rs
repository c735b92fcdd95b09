// What `Debug` is written with.

/// The part that the builders share.
struct Entries<'a, 'b> {
    f: &'a mut Formatter<'b>,
    result: Formatted,
    count: usize,
}

/// Indents what is written through it.
struct Indented<'a> {
    out: &'a mut dyn Write,
    is_on_new_line: bool,
}

impl Write for Indented<'_> {
    fn write_str(&mut self, text: &str) -> Formatted {
        for line in text.split_inclusive('\n') {
            if replace(&mut self.is_on_new_line, line.ends_with('\n')) {
                self.out.write_str("    ")?;
            }
            self.out.write_str(line)?;
        }
        Ok(())
    }
}

impl Entries<'_, '_> {
    /// `opening` comes before the first entry: on one line, and with `{:#?}`.
    #[inline(never)]
    fn add(&mut self, opening: [&str; 2], name: Option<&str>, value: &dyn Debug) {
        let is_first = self.count == 0;
        self.count += 1;
        let labelled = |f: &mut Formatter<'_>| {
            name.into_iter()
                .flat_map(|name| [name, ": "])
                .try_for_each(|text| f.write_str(text))?;
            value.fmt(f)
        };
        self.result = self.result.and_then(|()| {
            if !self.f.alternate() {
                self.f.write_str(if is_first { opening[0] } else { ", " })?;
                return labelled(self.f);
            }
            self.f.write_str(if is_first { opening[1] } else { "" })?;
            let mut inner = Formatter {
                options: self.f.options,
                out: &mut Indented { out: self.f.out, is_on_new_line: true },
            };
            labelled(&mut inner)?;
            inner.write_str(",\n")
        });
    }

    fn end(&mut self, text: &str) -> Formatted {
        self.result.and_then(|()| self.f.write_str(text))
    }
}

pub struct DebugStruct<'a, 'b>(Entries<'a, 'b>);

/// The flag says that it has no name.
pub struct DebugTuple<'a, 'b>(Entries<'a, 'b>, bool);

pub struct DebugList<'a, 'b>(Entries<'a, 'b>);

impl<'b> Formatter<'b> {
    fn entries<'a>(&'a mut self, start: &str) -> Entries<'a, 'b> {
        Entries { result: self.write_str(start), f: self, count: 0 }
    }

    pub fn debug_struct<'a>(&'a mut self, name: &str) -> DebugStruct<'a, 'b> {
        DebugStruct(self.entries(name))
    }

    pub fn debug_tuple<'a>(&'a mut self, name: &str) -> DebugTuple<'a, 'b> {
        DebugTuple(self.entries(name), name.is_empty())
    }

    pub fn debug_list<'a>(&'a mut self) -> DebugList<'a, 'b> {
        DebugList(self.entries("["))
    }
}

impl DebugStruct<'_, '_> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.0.add([" { ", " {\n"], Some(name), value);
        self
    }

    pub fn finish(&mut self) -> Formatted {
        self.0.end(if self.0.count == 0 {
            ""
        } else if self.0.f.alternate() {
            "}"
        } else {
            " }"
        })
    }

    pub fn finish_non_exhaustive(&mut self) -> Formatted {
        self.0.end(if self.0.count == 0 {
            " { .. }"
        } else if self.0.f.alternate() {
            "    ..\n}"
        } else {
            ", .. }"
        })
    }
}

impl DebugTuple<'_, '_> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.add(["(", "(\n"], None, value);
        self
    }

    pub fn finish(&mut self) -> Formatted {
        let is_single = self.0.count == 1 && self.1 && !self.0.f.alternate();
        self.0.end(if self.0.count == 0 {
            ""
        } else if is_single {
            ",)"
        } else {
            ")"
        })
    }
}

impl DebugList<'_, '_> {
    pub fn entry(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.add(["", "\n"], None, value);
        self
    }

    pub fn entries<D: Debug, C: IntoIterator<Item = D>>(&mut self, values: C) -> &mut Self {
        for value in values {
            self.entry(&value);
        }
        self
    }

    pub fn finish(&mut self) -> Formatted {
        self.0.end("]")
    }
}
