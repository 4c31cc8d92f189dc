//! Source files as editors save them.

use anyhow::{Result, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    /// With `\n` for every line break.
    pub text: String,
    /// The name of the code page, if the file is not Unicode and one had to be guessed.
    pub guessed: Option<&'static str>,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded> {
    let (encoding, guessed) = match unicode_encoding(bytes) {
        Some(encoding) => (encoding, None),
        None => {
            let encoding = code_page(bytes);
            (encoding, Some(encoding.name()))
        }
    };
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') || (malformed && guessed.is_none()) {
        bail!("it is not text in UTF-8, UTF-16 or a legacy code page");
    }
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, guessed })
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // C++ is mostly ASCII, so every other byte of its UTF-16 is zero.
    let mostly_zero = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count() > bytes.len() / 4;
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

/// A few accented letters are too little for statistics, and most often Western. Other scripts come in runs.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    if !bytes.windows(3).any(|run| run.iter().all(|&byte| !byte.is_ascii() && byte != 0xA0)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}
