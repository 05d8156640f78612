//! Draws the five questions on the reduction, each about an instance of its own.
//!
//! A student may write a tree in names, such as `a1` and `H`, and a neighbour may copy it. So no question has an
//! answer that is right for every instance: each needs the grouping of the student's own shuffled items. That is why
//! the last question weakens W so little. With no padding at all, every grouping would cost less than the threshold.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::{Settings, Taken, is_yes, sorted_items};
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::Instance;
use crate::kernel::tree::Tree;
use crate::kernel::{Amount, Constants, Reduction};
use crate::partition::GenerateError;
use crate::teach::homework::Question;
use crate::tree::Builder;

/// How many times a question is drawn before its m and K are taken to allow no suitable instance.
const DRAWS: usize = 5000;
/// After this many suitable draws whose instances other students already have, a student shares an instance.
const REPEATS: usize = 20;
/// How many tries are made to draw one triple whose items all lie between K/4 and K/2.
const TRIPLE_TRIES: usize = 200;
/// An instance has at least this many distinct items, since equal ones let more groupings be right.
const DISTINCT_ITEMS: usize = 6;
/// The least m for the question that reads a partition off a tree. At m = 2 the six items have only ten groupings, so
/// the answer could be guessed.
const LEAST_M_TO_READ: usize = 3;
/// By how much the three groups of a no miss K.
const NEAR_MISSES: [i64; 3] = [1, -1, 0];
/// The most by which a group misses K in the tree whose waste is asked for.
const WIDEST_MISS: i64 = 9;
/// How many additions may waste in the tree whose waste is asked for.
const WASTEFUL: std::ops::RangeInclusive<usize> = 2..=4;

/// The five leaves that belong to a group: its three items, its −H and its h.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leaf {
    Item(usize),
    Counterweight,
    Slack,
}

use Leaf::{Counterweight, Item, Slack};

/// An order in which to add a group's leaves, from left to right.
type Order = [Leaf; 5];

const GADGET: Order = [Item(0), Item(1), Counterweight, Item(2), Slack];
const SLACK_FOR_LAST_ITEM: Order = [Item(0), Item(1), Counterweight, Slack, Item(2)];
const ITEMS_FIRST: Order = [Item(0), Item(1), Item(2), Counterweight, Slack];
const COUNTERWEIGHT_SECOND: Order = [Item(0), Counterweight, Item(1), Item(2), Slack];
const SLACK_IN_THE_PAIR: Order = [Item(0), Slack, Counterweight, Item(1), Item(2)];

/// An instance with shuffled items, and the positions of the groups from which it was made.
struct Planted {
    instance: Instance,
    groups: Vec<[usize; 3]>,
}

impl Planted {
    /// The reduction with h = K and this W.
    fn reduction(&self, padding: u64) -> Reduction {
        let constants =
            Constants { padding: Some(Amount::Fixed(padding.into())), slack: Some(Amount::TimesBound(1u32.into())) };
        Reduction::new(self.instance.clone(), &constants)
    }

    /// Adds up each group in its order, and then the groups from left to right.
    fn tree(&self, order_of: impl Fn(usize) -> Order) -> Tree {
        let m = self.groups.len();
        let mut builder = Builder::new(5 * m);
        let add_up = |(index, group): (usize, &[usize; 3])| {
            let position = |leaf| match leaf {
                Item(place) => group[place],
                Counterweight => 3 * m + index,
                Slack => 4 * m + index,
            };
            builder.sequential(order_of(index).map(|leaf| position(leaf) as u32))
        };
        let roots = self.groups.iter().enumerate().filter_map(add_up).collect_vec();
        builder.sequential(roots);
        builder.finish()
    }
}

struct Dealer<'a> {
    bound: u64,
    random: &'a mut ChaCha8Rng,
    budget: Budget<'a>,
}

/// A question, or `None` where the draw does not suit it.
type Draw = Result<Option<Question>, Halt>;

impl Dealer<'_> {
    /// Three items strictly between K/4 and K/2 that sum to K + `miss`.
    fn triple(&mut self, miss: i64) -> Option<[i128; 3]> {
        let bound = i128::from(self.bound);
        let range = Some(bound / 4 + 1..=(bound - 1) / 2).filter(|range| !range.is_empty())?;
        (0..TRIPLE_TRIES).find_map(|_| {
            let [x, y] = [(); 2].map(|()| self.random.random_range(range.clone()));
            Some([x, y, bound + i128::from(miss) - x - y]).filter(|[.., z]| range.contains(z))
        })
    }

    /// A random instance with one group for each of `misses`, whose items sum to K plus that miss. The misses must sum
    /// to 0. `None` if a group could not be drawn, or too few items are distinct.
    fn plant(&mut self, misses: &[i64]) -> Result<Option<Planted>, Halt> {
        self.budget.check()?;
        let triples: Option<Vec<_>> = misses.iter().map(|&miss| self.triple(miss)).collect();
        let values = triples.unwrap_or_default().concat();
        if values.iter().unique().count() < DISTINCT_ITEMS {
            return Ok(None);
        }
        let mut positions = (0..values.len()).collect_vec();
        positions.shuffle(self.random);
        let items = positions.iter().zip(values).sorted().map(|(_, value)| value);
        let instance = Instance::new(items, self.bound).map_err(Defect::new)?;
        Ok(Some(Planted { instance, groups: positions.as_chunks().0.to_vec() }))
    }

    /// A no instance whose three groups sum to K + 1, K − 1 and K, the nearest that a no can come. `None` if the draw
    /// fails, or turns out to be a yes.
    fn plant_no(&mut self) -> Result<Option<Planted>, Halt> {
        let Some(planted) = self.plant(&NEAR_MISSES)? else { return Ok(None) };
        Ok((!is_yes(&planted.instance, self.budget)?).then_some(planted))
    }

    fn tree_of_yes(&mut self, m: usize) -> Draw {
        Ok(self.plant(&vec![0; m])?.map(|planted| Question::TreeOfYes(planted.reduction(self.bound))))
    }

    /// Draws the question that reads a partition off a tree. Each addition has its terms in a random order, so that the
    /// gadgets do not all look alike.
    fn partition_in_tree(&mut self, m: usize) -> Draw {
        let Some(planted) = self.plant(&vec![0; m])? else { return Ok(None) };
        let mut merges = planted.tree(|_| GADGET).pairs().to_vec();
        merges.iter_mut().for_each(|terms| terms.shuffle(self.random));
        Ok(Some(Question::PartitionInTree(planted.reduction(self.bound), Tree::from_merges(5 * m, merges))))
    }

    /// Draws the question on a tree's waste. At least one group is added in another order than `GADGET`, since that
    /// wastes an amount that depends on its items.
    fn wastes(&mut self) -> Draw {
        let miss = self.random.random_range(-WIDEST_MISS..=WIDEST_MISS);
        let Some(planted) = self.plant(&[miss, -miss])? else { return Ok(None) };
        let mut orders = [GADGET, SLACK_FOR_LAST_ITEM, ITEMS_FIRST, COUNTERWEIGHT_SECOND, SLACK_IN_THE_PAIR];
        orders.shuffle(self.random);
        let (reduction, tree) = (planted.reduction(self.bound), planted.tree(|group| orders[group]));
        let account = reduction.account_of(&tree);
        let suits = WASTEFUL.contains(&account.wasteful().count())
            && account.additions.iter().all(|addition| addition.sum.debt.is_whole());
        Ok(suits.then_some(Question::Wastes(reduction, tree)))
    }

    /// Draws the question that asks for a cheapest tree of a no. The tree with a gadget for each planted group costs
    /// m(H+h) + 2. No tree costs less: the theorem puts a no at least 2 above the threshold when every padded item is
    /// at least h + 2, as it is with W = h = K.
    fn cheapest_tree(&mut self) -> Draw {
        let Some(planted) = self.plant_no()? else { return Ok(None) };
        Ok(Some(Question::CheapestTree(planted.reduction(self.bound), planted.tree(|_| GADGET))))
    }

    /// Draws the question that asks for a tree that makes a no look like a yes. W is chosen so that the least padded
    /// item is h − 2, and no other is below h. If that item changes places with its group's h, the tree saves 2, which
    /// is just what the groups waste by missing K.
    fn cheating_tree(&mut self) -> Draw {
        let Some(mut planted) = self.plant_no()? else { return Ok(None) };
        let sorted = sorted_items(&planted.instance);
        if sorted[1] < &sorted[0] + 2 {
            return Ok(None);
        }
        let items = planted.instance.items().to_vec();
        for group in &mut planted.groups {
            group.sort_by_key(|&position| items[position] == sorted[0]);
        }
        let has_least = |group: usize| items[planted.groups[group][2]] == sorted[0];
        let tree = planted.tree(|group| if has_least(group) { SLACK_FOR_LAST_ITEM } else { GADGET });
        let least = u64::try_from(&sorted[0]).map_err(Defect::new)?;
        Ok(Some(Question::CheatingTree(planted.reduction(self.bound - least - 2), tree)))
    }
}

/// Draws until a question is suitable and its instance is not taken. Where this m and K have too few instances, it
/// settles for one that is taken.
fn first_new(is_taken: impl Fn(&Instance) -> bool, mut draw: impl FnMut() -> Draw) -> Result<Question, GenerateError> {
    let mut repeat = None;
    for question in (0..DRAWS).filter_map(|_| draw().transpose()).take(REPEATS) {
        let question = question?;
        if !is_taken(question.instance()) {
            return Ok(question);
        }
        repeat = Some(question);
    }
    repeat.ok_or(GenerateError::Impossible("this K leaves too few items to choose from; try one of 60 or more"))
}

pub(super) fn questions(
    settings: &Settings,
    taken: &Taken,
    random: &mut ChaCha8Rng,
    budget: Budget<'_>,
) -> Result<Vec<Question>, GenerateError> {
    let mut dealer = Dealer { bound: settings.bound(random), random, budget };
    let draws: [&dyn Fn(&mut Dealer<'_>) -> Draw; 5] = [
        &|dealer| dealer.tree_of_yes(settings.m),
        &|dealer| dealer.partition_in_tree(settings.m.max(LEAST_M_TO_READ)),
        &|dealer| dealer.wastes(),
        &|dealer| dealer.cheapest_tree(),
        &|dealer| dealer.cheating_tree(),
    ];
    let (mut questions, mut own) = (Vec::new(), Taken::new());
    for draw in draws {
        // A student's own instances must differ even where the class's cannot, or one answer would serve twice.
        let unlike_own = |question: &Question| !own.contains(&sorted_items(question.instance()));
        let is_taken = |instance: &Instance| taken.contains(&sorted_items(instance));
        let question = first_new(is_taken, || Ok(draw(&mut dealer)?.filter(unlike_own)))?;
        own.insert(sorted_items(question.instance()));
        questions.push(question);
    }
    Ok(questions)
}
