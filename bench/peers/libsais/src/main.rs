//! Sorts the suffixes of a flat text with libsais, on one thread.
//!
//!     libsais TEXT
//!
//! It speaks the protocol of `../sdsl.cpp`, with the one operation `checksums`.

use std::error::Error;
use std::time::Instant;
use std::{env, fs, io, ptr};

fn checksum(positions: &[i32]) -> u64 {
    positions.iter().fold(0, |sum: u64, &position| {
        sum.wrapping_mul(1_000_003).wrapping_add(position as u64)
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = fs::read(env::args().nth(1).ok_or("usage: libsais TEXT")?)?;
    let length = i32::try_from(text.len())?;
    // Not zeros, so that the pages exist before the clock starts, as for libdivsufsort.
    let mut rows = vec![-1; text.len()];
    let start = Instant::now();
    // SAFETY: both arrays have `length` elements, and the frequencies may be null.
    let status = unsafe {
        libsais_sys::libsais::libsais(text.as_ptr(), rows.as_mut_ptr(), length, 0, ptr::null_mut())
    };
    if status != 0 {
        return Err(format!("libsais returned {status}").into());
    }
    println!("{} {}", start.elapsed().as_secs_f64(), 5 * text.len());

    for line in io::stdin().lines() {
        let line = line?;
        let parts = line.strip_prefix("checksums ").ok_or("no such operation")?;
        let parts: usize = parts.parse()?;
        let start = Instant::now();
        let answers: Vec<u8> = (0..parts)
            .map(|i| &rows[i * rows.len() / parts..(i + 1) * rows.len() / parts])
            .flat_map(|part| [1, checksum(part)])
            .flat_map(u64::to_le_bytes)
            .collect();
        fs::write("answers", answers)?;
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
