//! Files as people save them give the results, lines and columns of a clean file.

use crate::support::{calc, calc_with_input};
use crate::{errors, summary};

/// The text in every encoding that can hold it, with every line end, with and without a last Ctrl-Z.
fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        for text in [format!("\u{FEFF}{text}"), text] {
            files.extend(
                [u16::to_le_bytes, u16::to_be_bytes]
                    .map(|order| text.encode_utf16().flat_map(order).collect()),
            );
            files.extend(text.chars().map(windows_1252).collect::<Option<Vec<u8>>>());
            files.push(text.into_bytes());
        }
    }
    let with_ctrl_z: Vec<_> = files.iter().map(|file: &Vec<u8>| [file, &b"\x1A"[..]].concat()).collect();
    [files, with_ctrl_z].concat()
}

fn windows_1252(character: char) -> Option<u8> {
    if character == '–' { Some(0x96) } else { u8::try_from(character).ok() }
}

#[test]
fn every_way_of_saving_gives_the_same_output() {
    let program = "// größe\ngröße := 9 – 2\nWRITE größe\u{A0}× 6 ÷ 2\nIf größe > 0 Then Write 1 FI\n";
    let files = as_saved(program);
    assert_eq!(files.len(), 42);
    for file in files {
        let run = calc_with_input(&["-"], &file);
        assert_eq!((&*run.stdout, &*run.stderr), ("21\n1\n", ""), "{file:?}");
    }
}

#[test]
fn every_pasted_sign_means_what_it_looks_like() {
    let run = calc(&["-e", "x ≔ 9 − 2 – 1  write x × 2 ∗ 3 ÷ 4  write x ≤ 6  write x ≥ 7  write x ≠ 6"]);
    assert_eq!(run.stdout, "9\n1\n0\n0\n");
}

#[test]
fn columns_count_characters_after_tabs_and_wide_letters() {
    for file in as_saved("// 面積 😀\n\n\t面積 := /* 😀 */ 1 + * 2\n") {
        assert_eq!(summary(&errors(&file, &[])), "3:20 E0203", "{file:?}");
    }
}

#[test]
fn the_marker_stands_under_its_token_after_tabs_and_wide_letters() {
    let shown = calc_with_input(&["-"], "\t面積 := 1 + * 2\r").stderr;
    assert!(shown.contains("1 │     面積 := 1 + * 2\n  │                 ^ "), "{shown}");
}

#[test]
fn a_file_that_is_not_text_gets_one_message() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..5000).map(|_| rng.u8(..)).collect();
    let picture = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01";
    for file in [&noise[..], picture, &[0; 100], b"%PDF-1.7\n1 0 obj\n", b"PK\x03\x04\x14\0\x06\0\x08\0"] {
        assert_eq!(summary(&errors(file, &[])), "1:1 E0004", "{file:?}");
    }
    let shown = calc(&["check", env!("CARGO_BIN_EXE_calc")]).stderr;
    assert!(shown.contains(env!("CARGO_BIN_EXE_calc")), "the message names the file: {shown}");
}

#[test]
fn commands_for_the_terminal_are_not_passed_on() {
    let shown = calc_with_input(&["-"], "write 1 + /* \x1B[2J \u{202E} */ \x07\n").stderr;
    assert!(shown.contains("U+0007") && !shown.contains(['\x1B', '\x07', '\u{202E}']), "{shown:?}");
}
