//! The peer of the exhaustive search: the multiset dynamic program as a textbook gives it, on one thread
//! and in `i64`. It reads integers from standard input and prints C*. `benches/run` times it.

use std::collections::BTreeMap;
use std::error::Error;

/// Values that occur once are the low bits of a state, and the others are mixed-radix digits above them.
fn optimum(counts: &BTreeMap<i64, usize>) -> i64 {
    let mut digits: Vec<(usize, i64)> = counts.iter().map(|(&value, &count)| (count, value)).collect();
    digits.sort_unstable();
    let singles = digits.iter().filter(|digit| digit.0 == 1).count();
    let mut cost = vec![0i64; digits.iter().map(|(count, _)| count + 1).product()];
    for state in 1..cost.len() {
        let (mut sum, mut stride, mut high_parts) = (0, 1, vec![0]);
        for (place, &(count, value)) in digits.iter().enumerate() {
            let copies = state / stride % (count + 1);
            sum += value * copies as i64;
            if place >= singles {
                high_parts =
                    (0..=copies).flat_map(|taken| high_parts.iter().map(move |part| part + taken * stride)).collect();
            }
            stride *= count + 1;
        }
        let (mask, mut best) = (state % (1 << singles), i64::MAX);
        // Each split once, by its part that lacks the lowest single value or, with none, by its smaller part.
        let free = mask & mask.wrapping_sub(1);
        for high in high_parts.into_iter().filter(|&high| mask != 0 || 2 * high <= state) {
            let (left, right) = (&cost[high..][..=mask], &cost[state - mask - high..][..=mask]);
            let mut low = free;
            while low != 0 {
                best = best.min(left[low] + right[mask - low]);
                low = (low - 1) & free;
            }
            if high != 0 {
                best = best.min(left[0] + right[mask]);
            }
        }
        cost[state] = if best == i64::MAX { 0 } else { best + sum.abs() };
    }
    cost[cost.len() - 1]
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
