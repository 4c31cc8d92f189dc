//! Source files as editors save them.

use anyhow::{Result, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    /// With `\n` for every line break.
    pub text: String,
    /// The name of the code page, if the file is not Unicode and one had to be guessed.
    pub guessed: Option<&'static str>,
    /// Whether it is UTF-8 but for a few bytes, which have been replaced.
    pub has_stray_bytes: bool,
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
    if text.contains('\0') || (malformed && guessed.is_none() && encoding != UTF_8) {
        bail!("it is not text in UTF-8, UTF-16 or a legacy code page");
    }
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, guessed, has_stray_bytes: malformed && encoding == UTF_8 })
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
        _ => is_mostly_utf8(bytes).then_some(UTF_8),
    }
}

/// Text in a code page makes a valid sequence only by chance, and many more that are not.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    stray == 0 || stray == 1 && valid > 0 || valid >= 3 * stray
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
