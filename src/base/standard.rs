//! The editions of C++.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::base::suggest::Mistake;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Standard {
    #[serde(rename = "c++11")]
    Cxx11,
    #[serde(rename = "c++14")]
    Cxx14,
    #[serde(rename = "c++17")]
    Cxx17,
    #[default]
    #[serde(rename = "c++20")]
    Cxx20,
    #[serde(rename = "c++23")]
    Cxx23,
    #[serde(rename = "c++26")]
    Cxx26,
}

impl Standard {
    pub const ALL: [Standard; 6] =
        [Standard::Cxx11, Standard::Cxx14, Standard::Cxx17, Standard::Cxx20, Standard::Cxx23, Standard::Cxx26];

    pub fn name(self) -> &'static str {
        match self {
            Standard::Cxx11 => "c++11",
            Standard::Cxx14 => "c++14",
            Standard::Cxx17 => "c++17",
            Standard::Cxx20 => "c++20",
            Standard::Cxx23 => "c++23",
            Standard::Cxx26 => "c++26",
        }
    }

    /// The flag that every supported compiler understands if it has the standard: Clang 14 knows C++23 only as `c++2b`.
    pub fn flag(self) -> String {
        format!("-std={}", self.name().replace("23", "2b").replace("26", "2c"))
    }
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name().to_uppercase())
    }
}

impl FromStr for Standard {
    type Err = Mistake;

    fn from_str(word: &str) -> Result<Standard, Mistake> {
        let name = word.to_lowercase();
        let year = name.trim_start_matches(|c: char| !c.is_ascii_digit());
        let unknown = |help| Mistake::new(format!("unknown standard `{word}`"), help);
        let meant = match year {
            "11" | "0x" => Standard::Cxx11,
            "14" | "1y" => Standard::Cxx14,
            "17" | "1z" => Standard::Cxx17,
            "20" | "2a" => Standard::Cxx20,
            "23" | "2b" => Standard::Cxx23,
            "26" | "2c" => Standard::Cxx26,
            _ => return Err(unknown(format!("expected one of `{}`", Standard::ALL.map(Standard::name).join("`, `")))),
        };
        if name.strip_suffix(year) == Some("c++") {
            return Ok(meant);
        }
        Err(unknown(format!("did you mean `{}`?", meant.name())))
    }
}
