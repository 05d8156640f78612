//! The choices of W and h that a lesson speaks of. A fact or a picture names its choice by a prefix, as in `taught.H`.

use crate::kernel::{Amount, Constants, Reduction};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    /// The constants of the verdict: the paper's, or those of a *what-if*, in which the user has chosen W or h.
    Checked,
    /// The constants that the proof is told with: W = h = K, or those of a what-if.
    Taught,
    /// W = h = K.
    Simple,
    /// W = 0 and h = K: the reduction once the lesson has brought in the slack, but not yet the padding.
    Unpadded,
    Paper,
}

impl View {
    pub(crate) const ALL: [View; 5] = [View::Checked, View::Taught, View::Simple, View::Unpadded, View::Paper];

    pub(crate) fn prefix(self) -> &'static str {
        match self {
            View::Checked => "",
            View::Taught => "taught.",
            View::Simple => "simple.",
            View::Unpadded => "unpadded.",
            View::Paper => "paper.",
        }
    }

    /// The verdict's instance under these constants.
    pub(crate) fn of(self, checked: &Reduction) -> Reduction {
        let times_bound = |factor: u32| Some(Amount::TimesBound(factor.into()));
        let constants = match self {
            View::Checked => return checked.clone(),
            View::Taught if checked.is_altered() => return checked.clone(),
            View::Taught | View::Simple => Constants { padding: times_bound(1), slack: times_bound(1) },
            View::Unpadded => Constants { padding: times_bound(0), slack: times_bound(1) },
            View::Paper => Constants::default(),
        };
        Reduction::new(checked.instance().clone(), &constants)
    }
}
