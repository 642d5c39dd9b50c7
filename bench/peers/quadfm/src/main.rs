//! Builds QuadFm's index of a text of A, C, G and T, then times batches of counts on request.
//!
//!   quadfm quadfm TEXT
//!
//! The protocol is that of `sdsl.cpp`, with the one operation `count`.

#![allow(incomplete_features)]
#![feature(generic_const_exprs)]

use std::error::Error;
use std::time::Instant;
use std::{env, fs, io};

use quad_fm::{FmIndex, QuadFm, bwt};
use quadrank::quad::QuadRank16;

/// Both are as in QuadFm's own benchmark.
const BATCH: usize = 32;
const PREFIX: usize = 8;

fn packed(letters: &[u8]) -> Vec<u8> {
    let mut codes = letters.to_vec();
    bwt::pack_text(&mut codes);
    codes
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = packed(&fs::read(
        env::args().nth(2).ok_or("usage: quadfm quadfm TEXT")?,
    )?);
    let start = Instant::now();
    let index = QuadFm::<QuadRank16>::new_with_prefix(&text, &bwt::build_bwt_packed(&text), PREFIX);
    println!("{} {}", start.elapsed().as_secs_f64(), index.size());

    for line in io::stdin().lines() {
        let line = line?;
        let count: usize = line
            .strip_prefix("count ")
            .ok_or("no such operation")?
            .parse()?;
        let questions = fs::read("questions")?;
        let mut patterns: Vec<_> = questions
            .chunks(questions.len() / count)
            .map(packed)
            .collect();
        patterns.resize(count.next_multiple_of(BATCH), patterns[0].clone());
        let mut counts = Vec::with_capacity(patterns.len());
        let start = Instant::now();
        for batch in patterns.as_chunks::<BATCH>().0 {
            counts.extend(index.count_batch::<BATCH, true>(batch));
        }
        let seconds = start.elapsed().as_secs_f64();
        let numbers = counts[..count].iter().flat_map(|&found| [1, found as u64]);
        fs::write(
            "answers",
            numbers.flat_map(u64::to_le_bytes).collect::<Vec<_>>(),
        )?;
        println!("{seconds}");
    }
    Ok(())
}
