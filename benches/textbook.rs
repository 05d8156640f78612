//! The peer of the exhaustive search: the multiset dynamic program as a textbook gives it, on one thread
//! and in `i64`. It reads integers from standard input and prints C*. `benches/run` times it.

use std::collections::BTreeMap;
use std::error::Error;

fn optimum(counts: &BTreeMap<i64, usize>) -> i64 {
    let mut strides = Vec::new();
    let mut states = 1;
    for count in counts.values() {
        strides.push(states);
        states *= count + 1;
    }
    let mut cost = vec![0i64; states];
    for state in 1..states {
        let digits: Vec<usize> = counts.values().zip(&strides).map(|(count, stride)| state / stride % (count + 1)).collect();
        let sum: i64 = counts.keys().zip(&digits).map(|(value, &digit)| value * digit as i64).sum();
        let wheels: Vec<(usize, usize)> = digits.into_iter().zip(strides.iter().copied()).filter(|&(digit, _)| digit > 0).collect();
        let (mut taken, mut part, mut best) = (vec![0; wheels.len()], 0, i64::MAX);
        // Each split once: the part with the lower index.
        loop {
            for (taken, &(most, stride)) in taken.iter_mut().zip(&wheels) {
                if *taken < most {
                    *taken += 1;
                    part += stride;
                    break;
                }
                part -= *taken * stride;
                *taken = 0;
            }
            if 2 * part > state {
                break;
            }
            best = best.min(cost[part] + cost[state - part]);
        }
        cost[state] = if best == i64::MAX { 0 } else { best + sum.abs() };
    }
    cost[states - 1]
}

fn main() -> Result<(), Box<dyn Error>> {
    if !std::env::args().any(|argument| argument == "--stdin") {
        eprintln!("This is one peer of the benchmarks; benches/run runs them all.");
        return Ok(());
    }
    let mut counts = BTreeMap::new();
    for word in std::io::read_to_string(std::io::stdin())?.split_whitespace() {
        *counts.entry(word.parse()?).or_default() += 1;
    }
    println!("{}", optimum(&counts));
    Ok(())
}
