//! Sub-multisets as mixed-radix numbers: digit i counts the copies of value i.
//!
//! Where P is a sub-multiset of S, no digit of P exceeds that of S, so the index of S − P is the difference of the
//! indices.

pub(super) struct Radix {
    counts: Vec<usize>,
    strides: Vec<usize>,
    /// The number of sub-multisets.
    pub(super) size: usize,
}

impl Radix {
    pub(super) fn new(counts: Vec<usize>) -> Self {
        let mut size = 1;
        let mut strides = Vec::new();
        for count in &counts {
            strides.push(size);
            size *= count + 1;
        }
        Radix { counts, strides, size }
    }

    pub(super) fn digits(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        self.counts.iter().zip(&self.strides).map(move |(count, stride)| state / stride % (count + 1))
    }

    /// Goes through the splits of `state` into two nonempty parts, and gives for each the lower of the two parts'
    /// indices.
    pub(super) fn splits(&self, state: usize) -> Splits {
        let wheels = self.digits(state).zip(&self.strides).filter(|&(most, _)| most > 0);
        Splits {
            wheels: wheels.map(|(most, &stride)| Wheel { at: 0, most, stride }).collect(),
            part: 0,
            half: state / 2,
        }
    }
}

struct Wheel {
    at: usize,
    most: usize,
    stride: usize,
}

/// An odometer over the parts of one state, in ascending order of index.
pub(super) struct Splits {
    wheels: Vec<Wheel>,
    part: usize,
    half: usize,
}

impl Iterator for Splits {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        for wheel in &mut self.wheels {
            if wheel.at < wheel.most {
                wheel.at += 1;
                self.part += wheel.stride;
                return (self.part <= self.half).then_some(self.part);
            }
            self.part -= wheel.at * wheel.stride;
            wheel.at = 0;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_split_comes_once() {
        let radix = Radix::new(vec![2, 1, 3]);
        assert_eq!(radix.size, 24);
        for state in 0..radix.size {
            let within = |&part: &usize| radix.digits(part).zip(radix.digits(state)).all(|(p, s)| p <= s);
            let expected: Vec<usize> = (1..=state / 2).filter(within).collect();
            assert_eq!(radix.splits(state).collect::<Vec<_>>(), expected);
        }
    }
}
