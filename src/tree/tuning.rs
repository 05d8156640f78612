//! The tuned numbers of the methods and the searches. They decide how long the work takes, where it is given up and
//! how good a heuristic's tree is. No cost or lower bound is true or false because of them.
//!
//! Searches count their work in *steps*. A step is as long as one split that the table tries in vector registers, and
//! about eight take a nanosecond.

use std::ops::RangeInclusive;

// Which method runs.

/// `auto` searches exactly if the table would take at most this many steps: 16 distinct numbers.
pub(super) const AUTO_STEPS: f64 = 1e8;
/// `compare` and `check tree` search exactly if the table would take at most this many steps: 21 distinct numbers, or
/// the reduction at m = 5.
#[cfg(feature = "cli")]
pub(super) const QUICK_STEPS: f64 = 1e10;
/// `auto` refines greedy's tree for up to this many numbers, which takes a fraction of a second.
pub(super) const REFINED_NUMBERS: usize = 100_000;

// From which size threads help.

/// From this length on, a list's lower bound is found on a second thread, while the first builds the tree.
pub(super) const PARALLEL_NUMBERS: usize = 1 << 16;
/// From the length `PARALLEL_SORT` on, a list is halved, up to `PARALLEL_LEVELS` times over, and sorted in parallel.
pub(super) const PARALLEL_SORT: usize = 1 << 15;
pub(super) const PARALLEL_LEVELS: u32 = 2;
/// A table with at least this many entries is filled by several threads.
pub(super) const PARALLEL_ENTRIES: usize = 1 << 14;

// The method `refined`.

/// The most subtrees that hang from a window.
pub(super) const WINDOW_WIDTH: usize = 8;
/// The windows may try this many splits for each number, which takes about six times as long as `greedy`.
pub(super) const WINDOW_EFFORT: usize = 1000;
/// A list whose length is outside this range gets the effort for the nearer end of it.
pub(super) const EFFORT_NUMBERS: RangeInclusive<usize> = 1000..=500_000;
/// Opening a window counts as this many splits.
pub(super) const OPENING_EFFORT: usize = 100;
/// The longest list that is annealed. A longer one would need more moves than are quick.
pub(super) const ANNEALED_NUMBERS: usize = 256;
/// The runs of annealing, and the moves in each. Several short runs do better than one long one.
pub(super) const RUNS: usize = 5;
pub(super) const MOVES: usize = 10_000;
/// The first and the last temperature of a run, in units of the cost below the root divided by n².
pub(super) const TEMPERATURES: [f64; 2] = [30.0, 2.0];
/// The two nodes of a move are at most this far apart in the order of magnitudes.
pub(super) const PARTNER_RANKS: u32 = 6;
/// The order of magnitudes is sorted afresh after this many moves for each node.
pub(super) const MOVES_A_SORT: usize = 4;

// Potentials.

/// The cells on each side of zero in a potential's grid. More give a better lower bound, in more time. It pays for M/2,
/// M/3 and M/4 to be grid points.
pub(super) const FINE_CELLS: i64 = 72;
/// The cells of the grid that the pruned search tries first, since it is fitted in a fraction of the time.
pub(super) const COARSE_CELLS: i64 = 12;
/// The longest list whose report gets a potential or Huffman's tree for its lower bound. Placing that many numbers
/// on the grid takes about as long as fitting the potential.
pub(super) const BOUNDED_NUMBERS: usize = 50_000;

// Which exact search runs.

/// A table of up to this many steps is filled at once, since fitting a coarse potential would take as long. That covers
/// the reduction up to m = 3.
pub(super) const TINY_TABLE_STEPS: u64 = 3_000_000;
/// Before a table is filled, the pruned search may take the table's steps divided by this.
pub(super) const TABLE_SHARE: u64 = 16;
/// The pruned search is far more likely to finish on numbers that sum to zero. There it may take the table's steps
/// divided by `ZERO_SUM_SHARE`, up to `ZERO_SUM_STEPS`, if that is more than its usual share.
pub(super) const ZERO_SUM_SHARE: u64 = 4;
pub(super) const ZERO_SUM_STEPS: u64 = 2_000_000_000;
/// The pruned search moves from the coarse grid to the fine one after this many steps, which is about what fitting a
/// fine potential takes.
pub(super) const COARSE_STEPS: u64 = 100_000_000;
/// Where the limits refuse the table and no target is left to settle, the pruned search may take the limit on steps
/// divided by this. By default that is about a second, so a hopeless list is soon refused.
pub(super) const MODEST_SHARE: u64 = 128;

// The table.

/// The table's blocks have at most 2⁸ entries, so that the two which the inner loop reads stay in the first-level
/// cache.
pub(super) const MAX_BLOCK_BITS: usize = 8;
/// The steps of a split that is tried without vector registers, and of moving on to the next two blocks.
pub(super) const SCALAR_STEPS: f64 = 8.0;
pub(super) const MOVE_STEPS: f64 = 24.0;
/// The entries that are filled between two reports of progress.
pub(super) const BATCH_ENTRIES: usize = 1 << 16;

// The pruned search.

/// A shelf of subtrees with more entries than this is cut in two.
pub(super) const SHELF_ENTRIES: usize = 8;
/// The most pieces whose prices get a linear program. For more, it would take longer than it is likely to save.
pub(super) const WEIGHED_PIECES: usize = 100_000;
/// The steps between two looks at the clock.
pub(super) const CLOCK_STEPS: u64 = 1 << 23;
/// The bytes of a subtree in `i128`: its own, its share of the indexes, and the room that they keep for growing.
pub(super) const ENTRY_BYTES: usize = 256;
/// Big integers take about this many times as long as `i128`. The factor grows by one for every 256 bits.
pub(super) const BIG_SLOWNESS: u64 = 6;

/// The steps that each kind of work in the pruned search is counted as.
pub(super) mod steps {
    /// Fitting a potential takes this many times the square of its cells.
    pub(crate) const FIT: u64 = 20_000;
    /// Finding the least waste of adding a subtree of one shelf to a subtree of another.
    pub(crate) const SHELVES: usize = 500;
    /// Seeing whether two subtrees could be added, and adding them.
    pub(crate) const GLANCE: usize = 15;
    pub(crate) const JOIN: usize = 1200;
    /// Repricing a piece, and each product that the linear program for the prices adds into its matrix.
    pub(crate) const REPRICE: usize = 3000;
    pub(crate) const MATRIX_ENTRY: usize = 400;
    /// Visiting a remainder, testing whether a piece fits it, and counting the values of a piece that does.
    pub(crate) const VISIT: usize = 3000;
    pub(crate) const TEST: usize = 40;
    pub(crate) const COUNT: usize = 200;
}
