//! Writes types and declarators.

use std::fmt;

use super::{Cv, Part, Type};

impl Type {
    /// The declaration of a name with this type, such as `int (&row)[3]`.
    pub fn declare(&self, name: &str) -> String {
        let (before, after) = self.around_name();
        format!("{before}{}{name}{after}", if name.is_empty() { "" } else { self.gap_before_name() })
    }

    /// Nothing in `int (*row)[3]`, and a space in `int* row` and `int (*const row)[3]`.
    pub fn gap_before_name(&self) -> &'static str {
        let (before, after) = self.around_name();
        if before.ends_with(['*', '&']) && after.matches(')').count() > after.matches('(').count() { "" } else { " " }
    }

    /// Whether all of it is written before a declared name.
    pub fn is_prefix(&self) -> bool {
        self.around_name().1.is_empty()
    }

    /// What stands before and after a declared name.
    pub fn around_name(&self) -> (String, String) {
        let indirect = |to: &Type, mark: String, cv: Cv| {
            let (before, after) = to.around_name();
            let qualifiers = cv.words().collect::<Vec<_>>().join(" ");
            let gap = if qualifiers.is_empty() || !after.is_empty() { "" } else { " " };
            let mark = format!("{mark}{gap}{qualifiers}");
            match to {
                Type::Array { .. } | Type::Function { .. } => {
                    (format!("{before} ({}", mark.trim_start()), format!("){after}"))
                }
                _ => (before + &mark, after),
            }
        };
        match self {
            Type::Named { path, cv } => {
                let words: Vec<String> = cv.words().map(str::to_owned).chain([join(path, "::")]).collect();
                (words.join(" "), String::new())
            }
            Type::Pointer { to, class, cv } => {
                let class = class.as_ref().map_or(String::new(), |class| format!(" {class}::"));
                indirect(to, class + "*", *cv)
            }
            Type::Reference { to, rvalue } => indirect(to, if *rvalue { "&&" } else { "&" }.to_owned(), Cv::default()),
            Type::Array { of, bound } => {
                let (before, after) = of.around_name();
                (before, format!("[{bound}]{after}"))
            }
            Type::Function { returns, parameters, qualifiers } => {
                let (before, after) = returns.around_name();
                (before, format!("({}){qualifiers}{after}", join(parameters, ", ")))
            }
            Type::Value(text) => (text.clone(), String::new()),
            Type::Expansion(pattern) => (format!("{pattern}..."), String::new()),
        }
    }
}

impl Cv {
    fn words(self) -> impl Iterator<Item = &'static str> {
        [self.constant.then_some("const"), self.volatile.then_some("volatile")].into_iter().flatten()
    }
}

fn join(items: &[impl fmt::Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.arguments.iter().try_for_each(|arguments| write!(f, "<{}>", join(arguments, ", ")))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.declare(""))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn declarators_wrap_the_name() {
        for (printed, declared) in [
            ("const char *const", "const char* const x"),
            ("int (&)[2][3]", "int (&x)[2][3]"),
            ("int &[2][3]", "int (&x)[2][3]"),
            ("int (*const)(int)", "int (*const x)(int)"),
            ("int (*[2])(long, ...) noexcept", "int (*x[2])(long, ...) noexcept"),
            ("auto (*)() -> int", "int (*x)()"),
            ("int (Dial::*)() const", "int (Dial::*x)() const"),
            ("std::pair<int, std::array<char, 3UL>> const &", "const std::pair<int, std::array<char, 3>>& x"),
        ] {
            assert_eq!(Type::parse(printed).map(|parsed| parsed.declare("x")).as_deref(), Some(declared));
        }
    }
}
