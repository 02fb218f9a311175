//! The faults of `sound/faults.txt`, each planted in a file whose claims hold.

use super::claims::checked;
use crate::rule_file::{CASES, Status};

mod planting;

#[test]
fn every_planted_fault_is_refuted_by_a_small_term() {
    let (faults, mut missed) = (planting::faults(), Vec::new());
    assert!(faults.len() >= 30);
    for (title, text) in faults {
        let size =
            planting::first_refutation(&text).and_then(|found| found.witness).map(|witness| witness.size);
        missed.extend(size.is_none_or(|size| size > 15).then(|| format!("{title}: {size:?}")));
    }
    assert_eq!(missed, [""; 0]);
}

#[test]
fn the_sound_files_are_not_refuted() {
    for (name, text) in planting::SOUND {
        for found in checked(text, CASES / 4).0 {
            assert!(found.status == Status::Unrefuted && found.tally.met > 500, "{name}: {found:?}");
        }
    }
}
