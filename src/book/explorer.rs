//! Links that open an example and its lowering in Compiler Explorer. All that it needs is in the address.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE;
use serde_json::{Value, json};

use crate::toolchain::example::{Options, Programs};

pub const PUBLIC_INSTANCE: &str = "https://godbolt.org";

/// Common web servers refuse a longer request line.
const MOST_BYTES: usize = 8000;
const COMPILER: &str = "clang_trunk";

/// None if it would be too long, or would need files that only this machine has.
pub fn link(instance: &str, programs: &Programs, options: &Options) -> Option<String> {
    if programs.needs_local_files || options.flags.iter().any(|flag| flag.starts_with("-include")) {
        return None;
    }
    let is_portable =
        |flag: &&String| ["-D", "-U", "-f", "-W", "-O", "-stdlib="].iter().any(|start| flag.starts_with(start));
    let defines = options.flags.windows(2).filter(|pair| pair[0] == "-D").map(|pair| pair.concat());
    let mut flags = vec![options.standard.flag()];
    flags.extend(options.flags.iter().filter(is_portable).filter(|flag| flag.len() > 2).cloned().chain(defines));
    let flags =
        shlex::try_join(flags.iter().map(String::as_str)).ok()?.replacen(&format!("'{}'", flags[0]), &flags[0], 1);

    let mut sources = vec![&programs.original, &programs.lowered];
    sources.dedup();
    let sessions: Vec<_> =
        (1..).zip(sources).map(|(id, source)| session(id, source, &flags, programs.has_main)).collect();
    let state = in_ascii(&json!({ "sessions": sessions }).to_string());
    let address = |bytes: &[u8]| format!("{}/clientstate/{}", instance.trim_end_matches('/'), URL_SAFE.encode(bytes));
    let is_short = |address: &String| address.len() <= MOST_BYTES;
    let compressed = || address(&miniz_oxide::deflate::compress_to_vec_zlib(state.as_bytes(), 9));
    Some(address(state.as_bytes())).filter(is_short).or_else(|| Some(compressed()).filter(is_short))
}

fn session(id: usize, source: &str, flags: &str, runs: bool) -> Value {
    let compiler = json!({ "id": COMPILER, "options": flags });
    let executors = if runs { json!([{ "compiler": compiler }]) } else { json!([]) };
    json!({ "id": id, "language": "c++", "source": source, "compilers": [compiler], "executors": executors })
}

/// Compiler Explorer reads the state as ASCII. The few characters that would put a sign in the Base64 are escaped too,
/// and the end is padded, so that the address has only letters and digits.
fn in_ascii(json: &str) -> String {
    let mut ascii = String::new();
    for character in json.chars() {
        let makes_sign = ascii.len() % 3 == 2 && matches!(character, '>' | '?' | '~' | '\x7f');
        if character.is_ascii() && !makes_sign {
            ascii.push(character);
        } else {
            ascii.extend(character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    let padding = ascii.len().next_multiple_of(3) - ascii.len();
    ascii + &" ".repeat(padding)
}
