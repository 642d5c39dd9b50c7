//! Builds genedex's index of a flat DNA text, then times batches of queries on request.
//!
//!   genedex genedex|genedex-flat TEXT
//!
//! The protocol is that of `sdsl.cpp`, with the operations `count` and `locate`. Patterns hold only
//! A, C, G and T: every other byte is indexed as N, which keeps genedex's alphabet small.

use std::error::Error;
use std::time::Instant;
use std::{env, fs, io};

use genedex::text_with_rank_support::{
    Block64, CondensedTextWithRankSupport, FlatTextWithRankSupport, TextWithRankSupport,
};
use genedex::{FmIndex, FmIndexConfig, alphabet};

type Outcome = Result<(), Box<dyn Error>>;

/// As in the `balanced` layout.
const SAMPLING: usize = 32;

fn serve<R: TextWithRankSupport<i32>>(text: &[u8]) -> Outcome {
    let start = Instant::now();
    let index = FmIndexConfig::<i32, R>::new()
        .suffix_array_sampling_rate(SAMPLING)
        .construct_index([text], alphabet::ascii_dna_with_n());
    let seconds = start.elapsed().as_secs_f64();
    let mut saved = Vec::new();
    index.save_to_writer(&mut saved)?;
    println!("{seconds} {}", saved.len());
    for line in io::stdin().lines() {
        let line = line?;
        let (operation, count) = line.split_once(' ').ok_or("a request is two words")?;
        answer(&index, operation, count.parse()?)?;
    }
    Ok(())
}

fn answer<R: TextWithRankSupport<i32>>(
    index: &FmIndex<i32, R>,
    operation: &str,
    count: usize,
) -> Outcome {
    let questions = fs::read("questions")?;
    let patterns = questions.chunks(questions.len() / count);
    let mut numbers = Vec::with_capacity(1 << 20);
    let start = Instant::now();
    match operation {
        "count" => numbers.extend(index.count_many(patterns).flat_map(|found| [1, found])),
        "locate" => {
            for hits in index.locate_many(patterns) {
                let head = numbers.len();
                numbers.push(0);
                numbers.extend(hits.map(|hit| hit.position));
                numbers[head] = numbers.len() - head - 1;
            }
        }
        _ => return Err(format!("there is no operation {operation}").into()),
    }
    let seconds = start.elapsed().as_secs_f64();
    let bytes = numbers.iter().flat_map(|&n| (n as u64).to_le_bytes());
    fs::write("answers", bytes.collect::<Vec<_>>())?;
    println!("{seconds}");
    Ok(())
}

fn main() -> Outcome {
    let usage = "usage: genedex genedex|genedex-flat TEXT";
    let [_, kind, path] = &env::args().collect::<Vec<_>>()[..] else {
        return Err(usage.into());
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()?;
    let mut text = fs::read(path)?;
    for symbol in text.iter_mut().filter(|symbol| !b"ACGT".contains(symbol)) {
        *symbol = b'N';
    }
    match kind.as_str() {
        "genedex" => serve::<CondensedTextWithRankSupport<i32, Block64>>(&text),
        "genedex-flat" => serve::<FlatTextWithRankSupport<i32, Block64>>(&text),
        _ => Err(usage.into()),
    }
}
