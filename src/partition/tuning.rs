//! Everything that is tuned in the engines. These numbers decide how soon an answer comes, and which of several right
//! ones, but never whether it is right. A tick is about a nanosecond of work.

/// How the work is shared out.
pub(super) mod schedule {
    /// Under `auto`, instances with at most this many triples go straight to SAT.
    pub(crate) const SMALL_M: usize = 6;
    /// The funnel opens with this many look-ups for each triple, up to [`MOST_FOR_EASY`].
    pub(crate) const OPENING_PER_TRIPLE: u64 = 100;
    pub(crate) const MOST_FOR_EASY: u64 = 30_000;
    /// Its opening has one more look-up for this many pairs of values that listing the candidates would try. Those
    /// are at most [`MOST_FOR_LISTING`], plus [`MORE_PER_TRIPLE`] for each triple.
    pub(crate) const PAIRS_PER_LOOKUP: u64 = 10;
    pub(crate) const MOST_FOR_LISTING: u64 = 20_000_000;
    pub(crate) const MORE_PER_TRIPLE: u64 = 300;
    /// Where the funnel suits the instance, it gets this many ticks for each candidate before the rounds begin.
    pub(crate) const HEAD_START: u64 = 400;
    /// The ticks that an engine waits before it starts, for each candidate.
    pub(crate) const SAT_START: u64 = 2000;
    pub(crate) const BEAM_START: u64 = 2000;
    pub(crate) const OTHER_START: u64 = 30;
    /// The ticks of one share, in the first round and at most.
    pub(crate) const FIRST_TURN: u64 = 10_000;
    pub(crate) const LONGEST_TURN: u64 = 2_000_000;
    /// The shares of an engine that suits the instance. Any other engine has one.
    pub(crate) const FAVOURITE_SHARE: u64 = 8;
    /// Most refutations come early if at all, so each refuter is a favourite for its first ticks.
    pub(crate) const EARLY_TICKS: u64 = 200_000_000;
    /// With so few candidates that they must repeat, local search gains on the funnel by not telling copies apart.
    pub(crate) const FEW_CANDIDATES: usize = 256;
    /// The beam suits instances with this many candidates for each triple of a partition. Below that, local search does.
    pub(crate) const BEAM_RANGE: (usize, usize) = (4, 14);
    /// Case analysis suits instances with up to this many candidates for each triple.
    pub(crate) const CASES_UP_TO: usize = 8;
    /// Without a time limit, work that might never end gets this many ticks.
    pub(crate) const LAST_CHANCE: u64 = 30_000_000_000;
    /// A packer that works alone gets this many ticks for each triple, up to [`LAST_CHANCE`].
    pub(crate) const ALONE_PER_TRIPLE: u64 = 10_000_000;
}

/// The ticks that each engine counts for one of its operations.
pub(super) mod ticks {
    /// The funnel looks up the item that completes a pair, in a table or by binary search.
    pub(crate) const TABLE_LOOKUP: u64 = 10;
    pub(crate) const BINARY_LOOKUP: u64 = 25;
    /// Local search draws a value to cover.
    pub(crate) const DRAW_VALUE: u64 = 60;
    /// Local search prices a candidate, or a triple that it might evict.
    pub(crate) const PRICE_CANDIDATE: u64 = 50;
    pub(crate) const PRICE_EVICTION: u64 = 5;
    /// The beam appraises a packing, for each triple of items that is still possible.
    pub(crate) const APPRAISE_EDGE: u64 = 60;
    /// A sweep of least squares, for each open candidate.
    pub(crate) const SWEEP_CANDIDATE: u64 = 5;
    /// A pass that looks for forced triples, for each value.
    pub(crate) const FORCE_VALUE: u64 = 15;
    /// Making a case, ending its sweeps and choosing its split, for each candidate and value.
    pub(crate) const SPLIT_ENTRY: u64 = 80;
    /// The elimination puts a candidate in its order.
    pub(crate) const ORDER_CANDIDATE: u64 = 80;
    /// The elimination works out one weight.
    pub(crate) const RESIDUE: u64 = 3;
    /// SAT loads a clause of the formula.
    pub(crate) const LOAD_CLAUSE: u64 = 200;
    /// SAT learns a clause. It counts one tick more for each variable, since propagation grows with the formula.
    pub(crate) const LEARN_CLAUSE: u64 = 20_000;
}

/// The funnel as a whole, and its order of attempts.
pub(super) mod funnel {
    /// Chains need the item that completes a pair to be there fairly often: for this many of so many random pairs.
    pub(crate) const COMPLETED_PAIRS: (usize, usize) = (20, 4000);
    /// The cost of listing the candidates is estimated from about this many values.
    pub(crate) const SAMPLED_VALUES: usize = 128;
    pub(crate) const LOOKUPS_PER_STEP: u64 = 2048;
    /// Look-ups use a table with an entry for each integer in the items' span, up to this many entries an item.
    pub(crate) const MAX_SPAN_PER_ITEM: i64 = 48;
    /// Up to this many copies of a value are all tried. Of more, a random one is.
    pub(crate) const FEW_COPIES: usize = 2;
    /// Chains have stopped gaining after this many look-ups for each item, up to [`MAX_PATIENCE`].
    pub(crate) const PATIENCE_PER_ITEM: u64 = 2000;
    pub(crate) const MAX_PATIENCE: u64 = 3_000_000;
    /// A layout is worth more cores if one of them came down to this many free items.
    pub(crate) const PROMISING: usize = 12;
    /// Such a layout gets this many cores in the first cycle.
    pub(crate) const CORES: u64 = 8;
    /// Another core is narrowed from the items within this many spreads of the last one.
    pub(crate) const UNPACKED_SPREADS: f32 = 8.0;
}

/// The funnel's packing from the outside in.
pub(super) mod narrowing {
    /// An item spares those that are nearer to the centre than this fraction of its own distance. From about 0.3,
    /// the items half-way out are used up before their time, and narrowing stalls.
    pub(crate) const SPARED: f32 = 0.22;
    /// An item settles for the best of this many triples, and tries at most [`MAX_TRIES`] partners to find them.
    pub(crate) const CHOICES: usize = 6;
    pub(crate) const MAX_TRIES: usize = 20_000;
    /// Partners are tried in runs of neighbours. Runs grow to this length, while there are [`FEWEST_RUNS`] of them.
    pub(crate) const LONGEST_RUN: usize = 8;
    pub(crate) const FEWEST_RUNS: usize = 256;
    /// Narrowing ends once this many items have found no free pair.
    pub(crate) const MAX_FAILURES: usize = 100;
    /// Random items, n of them with spread σ, have partitions while n² is above about 65σ. Narrowing stops at n² = σ
    /// times this number, to stay clear of that.
    pub(crate) const CORE_ROOM: f64 = 120.0;
    /// The fewest items that narrowing leaves, and the most that it may leave without having stalled.
    pub(crate) const SMALLEST_CORE: usize = 60;
    pub(crate) const LARGEST_CORE: usize = 1500;
}

/// The funnel's ejection chains.
pub(super) mod chains {
    /// The chains work on at most this many of the free items at a time.
    pub(crate) const MAX_ACTIVE: usize = 96;
    /// Bounds on one search: the links of a chain, the links tried in all, and those tried at one point.
    pub(crate) const MAX_DEPTH: usize = 20;
    pub(crate) const MAX_LINKS: usize = 400;
    pub(crate) const MAX_BRANCHES: usize = 16;
    /// An item's strain is its squared distance in spreads, less this.
    pub(crate) const EASY_STRAIN: f32 = 1.0;
    /// How far a chain may raise the total strain.
    pub(crate) const LEEWAY: f32 = 2.0;
    /// An opening draws its second item from within this many spreads of the centre, up to [`OPENING_TRIES`] times.
    pub(crate) const OPENING_REACH: f32 = 1.5;
    pub(crate) const OPENING_TRIES: usize = 2000;
    /// An item is packed by force once it has stayed free through this many openings for each active item.
    pub(crate) const PATIENCE: usize = 12;
    /// The ends of this many chains are remembered, so that no chain leads back to one.
    pub(crate) const MAX_SEEN: usize = 1 << 18;
}

/// Local search.
pub(super) mod local_search {
    pub(crate) const MOVES_PER_STEP: usize = 16;
}

/// Beam search.
pub(super) mod beam {
    /// With more triples of items than this, a step is too slow, and local search rarely needs help.
    pub(crate) const MAX_EDGES: usize = 30_000;
    pub(crate) const FIRST_WIDTH: usize = 8;
    /// Sweeps of belief propagation for the empty packing. A child starts from its parent's messages, so needs few.
    pub(crate) const ROOT_SWEEPS: usize = 100;
    pub(crate) const SWEEPS: usize = 3;
    /// The part of its old value that a message keeps in a sweep.
    pub(crate) const DAMPING: f32 = 0.3;
    /// These keep the messages finite where an item has a single triple.
    pub(crate) const FLOOR: f32 = 1e-4;
    pub(crate) const CEILING: f32 = 1e3;
}

/// The closest grouping of a no instance.
pub(super) mod closest {
    /// The funnel's look-ups: some for each triple, and more for the core. The core's are so many for each triple, up
    /// to a ceiling. An instance whose parity was mended is likely a yes, and so is worth more of them.
    pub(crate) const LOOKUPS_PER_TRIPLE: u64 = 100;
    pub(crate) const CORE_LOOKUPS: (u64, u64) = (1000, 300_000);
    pub(crate) const MENDED_CORE_LOOKUPS: (u64, u64) = (20_000, 10_000_000);
    /// How many times a column is sorted against the other two.
    pub(crate) const COLUMN_TURNS: usize = 12;
    /// The chase lasts this many steps for each triple of the columns, and more with the square of m up to
    /// [`THOROUGH_M`].
    pub(crate) const STEPS_PER_TRIPLE: usize = 8;
    pub(crate) const THOROUGH_M: usize = 200;
    /// The chase also ends after this many steps without a gain.
    pub(crate) const PATIENCE: usize = 1 << 17;
    /// The chase may break one miss into two only while fewer triples than this miss.
    pub(crate) const FEW_MISSES: usize = 8;
    /// A small instance starts afresh until this many triples have been dealt.
    pub(crate) const DEALT: usize = 48;
    /// Below this m, those fresh starts do as well without the funnel.
    pub(crate) const FUNNEL_M: usize = 7;
}

/// The refuters.
pub(super) mod refuting {
    /// The cheap counts try the residue classes modulo 2 up to this.
    pub(crate) const MAX_MODULUS: u32 = 7;
    /// Least squares looks for a count after this many sweeps.
    pub(crate) const SWEEPS_PER_STEP: usize = 8;
    /// The `lp` engine gives up once the cover's error is below this, or after this many sweeps.
    pub(crate) const LP_EFFORT: (f64, usize) = (1e-11, 200_000);
    /// The same within a case, where a split is quicker than a count that is hard to find.
    pub(crate) const CASE_EFFORT: (f64, usize) = (1e-6, 400);
    /// The cases that the first attempt at an analysis may visit, and the factor by which each later one gets more.
    pub(crate) const FIRST_ATTEMPT: usize = 256;
    pub(crate) const ATTEMPT_GROWTH: usize = 8;
    /// A candidate ties its values into one group if the cover uses more than this much of it.
    pub(crate) const IN_USE: f64 = 0.02;
    /// A group is unsettled if the uses of one of its values are this far from whole numbers, in total.
    pub(crate) const UNSETTLED: f64 = 0.3;
    /// The work of a case whose triple the cover does not use. Full use adds 1.
    pub(crate) const UNUSED_WORK: f64 = 0.7;
    /// Taking a triple that closes this many others halves the work of its case.
    pub(crate) const HALVING_CLOSURES: f64 = 20.0;
}

/// The SAT solver among other engines.
pub(super) mod sat {
    /// The ticks of its first attempt, besides loading the formula, and the factor by which each later one gets more.
    pub(crate) const FIRST_ATTEMPT: u64 = 10_000_000;
    pub(crate) const ATTEMPT_GROWTH: u64 = 3;
}

/// What counts as an argument that a person can check by hand.
pub(super) mod by_hand {
    /// Up to this m there is always an argument, however long.
    pub(crate) const ALWAYS_M: usize = 5;
    /// A larger instance gets a case analysis of at most this many moves.
    pub(crate) const MOST_MOVES: usize = 24;
    /// With more distinct values than this, no argument is sought but an evident count.
    pub(crate) const MOST_VALUES: usize = 60;
    /// A count that rests on a list of the candidates may list this many.
    pub(crate) const MOST_LISTED: usize = 8;
    /// A family of up to this many values is plainer listed than described.
    pub(crate) const FEW_VALUES: usize = 3;
    /// After this many cases, the search for a short analysis tries only the most promising split of each.
    pub(crate) const THOROUGH_VISITS: usize = 5000;
}
