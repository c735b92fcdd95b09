// Upper and lower case, in which one character can become as many as three.

#[derive(Clone)]
pub struct Cased([char; 3], usize);

impl Iterator for Cased {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let next = *self.0.get(self.1).filter(|it| self.1 == 0 || **it != '\0')?;
        self.1 += 1;
        Some(next)
    }
}

impl Display for Cased {
    fn fmt(&self, f: &mut Formatter<'_>) -> Formatted {
        self.clone().try_for_each(|it| f.write_char(it))
    }
}

/// The character at `index` of those that `character` becomes, or a zero.
fn uppercase_at(character: char, index: u32) -> char {
    built_in!()
}

fn lowercase_at(character: char, index: u32) -> char {
    built_in!()
}

impl char {
    pub fn to_uppercase(self) -> Cased {
        Cased([0, 1, 2].map(|index| uppercase_at(self, index)), 0)
    }

    pub fn to_lowercase(self) -> Cased {
        Cased([0, 1, 2].map(|index| lowercase_at(self, index)), 0)
    }
}
