//! Bytes to text: files as editors save them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest source file: 256 MiB.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

/// How much of a file is looked at to guess its encoding and to tell text from other data.
const SAMPLE_BYTES: usize = 8192;
const CTRL_Z: char = '\x1A';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
}

/// Decodes UTF-8, UTF-16 or Windows-1252. The result has no byte-order mark and no trailing Ctrl-Z, and
/// every line of it ends in LF, so lines and columns are those that the author's editor shows.
pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let mut text = to_unicode(bytes);
    if text.trim_end().ends_with(CTRL_Z) {
        text.truncate(text.trim_end().trim_end_matches(CTRL_Z).len());
    }
    if !looks_like_text(&text) {
        return Err(DecodeError::NotText);
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

fn to_unicode(bytes: Vec<u8>) -> String {
    let convert = |encoding: &'static Encoding, bytes: &[u8]| encoding.decode(bytes).0.into_owned();
    match Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes)) {
        // DOS tools append Ctrl-Z as one byte, even to UTF-16.
        Some(encoding) if bytes.len() % 2 == 1 => {
            convert(encoding, bytes.strip_suffix(&[CTRL_Z as u8]).unwrap_or(&bytes))
        }
        Some(encoding) => convert(encoding, &bytes),
        None => String::from_utf8(bytes).unwrap_or_else(|error| convert(WINDOWS_1252, error.as_bytes())),
    }
}

/// In UTF-16 an ASCII character has a zero byte, always on the same side; in other text nothing has one.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE_BYTES)].as_chunks::<2>();
    let little = units.iter().filter(|&&[low, high]| low != 0 && high == 0).count();
    let big = units.iter().filter(|&&[high, low]| low != 0 && high == 0).count();
    let (encoding, ascii, other_side) =
        if little > big { (UTF_16LE, little, big) } else { (UTF_16BE, big, little) };
    let is_whole = bytes.len().is_multiple_of(2) || bytes.ends_with(&[CTRL_Z as u8]);
    (is_whole && ascii > 4 * other_side && ascii * 20 > units.len()).then_some(encoding)
}

/// Programs, pictures and archives have zero bytes, or many other control characters. Documents may have
/// neither, but say what they are.
fn looks_like_text(text: &str) -> bool {
    if text.starts_with("%PDF-") || text.starts_with(r"{\rtf") {
        return false;
    }
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    // Anything may follow the end marker.
    let sample = sample.split("$$").next().unwrap_or_default();
    let controls =
        sample.bytes().filter(|&byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    !sample.contains('\0') && controls * (if controls < 4 { 4 } else { 20 }) <= sample.len()
}
